package imp.frontend.large;

/**
 * Multiplies polynomials modulo x^n - 1 over a {@link PrimeField}, by the number-theoretic
 * transform. The length n is 3 or 4 times a power of two.
 *
 * <p>A block of the array holds a remainder modulo x^2m - r^2, where r is the root of unity that
 * has the block's number. Splitting it gives the remainders modulo x^m - r and x^m + r, in blocks
 * {@code 2k} and {@code 2k + 1} of the next level. Blocks of 3 or 4 coefficients are multiplied
 * directly, and joined again on the way back. Each pass over a block does two levels.
 *
 * <p>Nothing overflows. A split takes a bound b on the residues to {@code b + b / 64 + p / 2},
 * which stays below 15 p for the 24 levels that the largest product has. A join adds four residues
 * of at most 3 p, and leaves none over 2 p.
 */
final class Convolution {
  /** A block of at most this length is done level by level, within the cache and without a poll. */
  private static final int CACHED = 1 << 11;

  private static final int LARGEST_LEAF = 4;

  private final PrimeField field;
  private final Runnable poll;
  private long[] roots;

  Convolution(PrimeField field, Runnable poll) {
    this.field = field;
    this.poll = poll;
    this.roots = field.roots(1);
  }

  /** The least length that a transform can have, of at least {@code count} and at least 12. */
  static int lengthFor(int count) {
    int power = Integer.highestOneBit(Math.max(count, 12) - 1) * 2;
    return power / 4 * 3 >= count ? power / 4 * 3 : power;
  }

  /** How many blocks a transform of this length ends in. */
  static int leaves(int length) {
    return length % 3 == 0 ? length / 3 : length / 4;
  }

  /** Replaces coefficients below 2^56 by their transform. */
  void transform(long[] a, int length) {
    roots = field.roots(leaves(length) / 2);
    if (hasOddLevels(length)) {
      sumsAndDifferences(a, length / 2);
      split(a, length / 2, 0);
      split(a, length / 2, 1);
    } else {
      split(a, length, 0);
    }
  }

  /**
   * Takes two transforms, which may be one array, and replaces the first by the coefficients of the
   * product, times {@code leaves(length) / 2^64}.
   */
  void multiply(long[] a, long[] b, int length) {
    if (hasOddLevels(length)) {
      multiplyAndJoin(a, b, length / 2, 0);
      multiplyAndJoin(a, b, length / 2, 1);
      sumsAndDifferences(a, length / 2);
    } else {
      multiplyAndJoin(a, b, length, 0);
    }
  }

  private static boolean hasOddLevels(int length) {
    return Integer.numberOfTrailingZeros(leaves(length)) % 2 == 1;
  }

  /** The top level alone, in either direction. Its root is 1. */
  private static void sumsAndDifferences(long[] a, int half) {
    for (int i = 0; i < half; i++) {
      long low = a[i];
      long high = a[i + half];
      a[i] = low + high;
      a[i + half] = low - high;
    }
  }

  private void split(long[] a, int size, int block) {
    if (size > CACHED) {
      poll.run();
      splitInFour(a, size / 4, block);
      for (int part = 0; part < 4; part++) {
        split(a, size / 4, 4 * block + part);
      }
      return;
    }
    for (int count = 1; size / count > LARGEST_LEAF; count *= 4) {
      int quarter = size / count / 4;
      for (int k = block * count; k < (block + 1) * count; k++) {
        splitInFour(a, quarter, k);
      }
    }
  }

  private void multiplyAndJoin(long[] a, long[] b, int size, int block) {
    if (size > CACHED) {
      for (int part = 0; part < 4; part++) {
        multiplyAndJoin(a, b, size / 4, 4 * block + part);
      }
      poll.run();
      joinFour(a, size / 4, block);
      return;
    }
    int leaves = leaves(size);
    if (size == 3 * leaves) {
      multiplyThrees(a, b, block * leaves, (block + 1) * leaves);
    } else {
      multiplyFours(a, b, block * leaves, (block + 1) * leaves);
    }
    for (int count = leaves / 4; count > 0; count /= 4) {
      int quarter = size / count / 4;
      for (int k = block * count; k < (block + 1) * count; k++) {
        joinFour(a, quarter, k);
      }
    }
  }

  private void splitInFour(long[] a, int quarter, int block) {
    PrimeField f = field;
    long outer = roots[block];
    long left = roots[2 * block];
    long right = roots[2 * block + 1];
    int i = 4 * quarter * block;

    for (int end = i + quarter; i != end; i = next(i)) {
      long x0 = a[i];
      long x1 = a[i + quarter];
      long x2 = f.multiply(a[i + 2 * quarter], outer);
      long x3 = f.multiply(a[i + 3 * quarter], outer);
      long y1 = f.multiply(x1 + x3, left);
      long y3 = f.multiply(x1 - x3, right);
      a[i] = x0 + x2 + y1;
      a[i + quarter] = x0 + x2 - y1;
      a[i + 2 * quarter] = x0 - x2 + y3;
      a[i + 3 * quarter] = x0 - x2 - y3;
    }
  }

  private void joinFour(long[] a, int quarter, int block) {
    PrimeField f = field;
    long outer = inverseRoot(block);
    long left = inverseRoot(2 * block);
    long right = inverseRoot(2 * block + 1);
    int i = 4 * quarter * block;
    for (int end = i + quarter; i != end; i = next(i)) {
      long x0 = a[i];
      long x1 = a[i + quarter];
      long x2 = a[i + 2 * quarter];
      long x3 = a[i + 3 * quarter];
      long y1 = f.multiply(x0 - x1, left);
      long y3 = f.multiply(x2 - x3, right);
      a[i] = f.reduce(x0 + x1 + x2 + x3);
      a[i + quarter] = y1 + y3;
      a[i + 2 * quarter] = f.multiply(x0 + x1 - x2 - x3, outer);
      a[i + 3 * quarter] = f.multiply(y1 - y3, outer);
    }
  }

  /** HotSpot does not unroll a loop with this step. Unrolled, these take long to compile. */
  private static int next(int i) {
    return (i + 1) & Integer.MAX_VALUE;
  }

  /** The roots of one order lie together, and each is minus the inverse of its mirror image. */
  private long inverseRoot(int k) {
    return k == 0 ? roots[0] : -roots[k ^ (Integer.highestOneBit(k) - 1)];
  }

  private long leafRoot(int k) {
    return roots[k >> 1] * (1 - 2 * (k & 1));
  }

  /** The product modulo x^3 - root, in each of these blocks. */
  private void multiplyThrees(long[] a, long[] b, int first, int end) {
    PrimeField f = field;
    for (int k = first; k != end; k = next(k)) {
      int at = 3 * k;
      long root = leafRoot(k);
      long a0 = a[at];
      long a1 = a[at + 1];
      long a2 = a[at + 2];
      long b0 = f.reduce(b[at]);
      long b1 = f.reduce(b[at + 1]);
      long b2 = f.reduce(b[at + 2]);
      long wrapped1 = f.multiply(b1, root);
      long wrapped2 = f.multiply(b2, root);
      a[at] = f.multiply(a0, b0) + f.multiply(a1, wrapped2) + f.multiply(a2, wrapped1);
      a[at + 1] = f.multiply(a0, b1) + f.multiply(a1, b0) + f.multiply(a2, wrapped2);
      a[at + 2] = f.multiply(a0, b2) + f.multiply(a1, b1) + f.multiply(a2, b0);
    }
  }

  /** The product modulo x^4 - root, in each of these blocks. */
  private void multiplyFours(long[] a, long[] b, int first, int end) {
    PrimeField f = field;
    for (int k = first; k != end; k = next(k)) {
      int at = 4 * k;
      long root = leafRoot(k);
      long a0 = f.reduce(a[at]);
      long a1 = f.reduce(a[at + 1]);
      long a2 = f.reduce(a[at + 2]);
      long a3 = f.reduce(a[at + 3]);
      long b0 = f.reduce(b[at]);
      long b1 = f.reduce(b[at + 1]);
      long b2 = f.reduce(b[at + 2]);
      long b3 = f.reduce(b[at + 3]);
      long wrapped1 = f.multiply(b1, root);
      long wrapped2 = f.multiply(b2, root);
      long wrapped3 = f.multiply(b3, root);
      a[at] = dot(a0, b0, a1, wrapped3) + dot(a2, wrapped2, a3, wrapped1);
      a[at + 1] = dot(a0, b1, a1, b0) + dot(a2, wrapped3, a3, wrapped2);
      a[at + 2] = dot(a0, b2, a1, b1) + dot(a2, b0, a3, wrapped3);
      a[at + 3] = dot(a0, b3, a1, b2) + dot(a2, b1, a3, b0);
    }
  }

  private long dot(long a0, long b0, long a1, long b1) {
    return field.multiply(a0, b0) + field.multiply(a1, b1);
  }
}
