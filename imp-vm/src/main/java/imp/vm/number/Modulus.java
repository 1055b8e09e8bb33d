package imp.vm.number;

import java.util.Arrays;

/**
 * A divisor of several limbs that comes again and again. It divides with two half products, after
 * Barrett. Just below a power of two, as most primes of cryptography are, a remainder needs only
 * products with one limb, after Crandall.
 */
final class Modulus {
  /** The reciprocal costs about two divisions, so it is worked out at this use. */
  static final int USES_TO_PREPARE = 3;

  private final MutableBigInteger value = new MutableBigInteger();
  private int uses;

  /** {@code B^precision / value}, where B is the base of the limbs. */
  private final MutableBigInteger reciprocal = new MutableBigInteger();

  /** The distance to the next power of two, if that is short, and otherwise 0. */
  private long gap;

  private final MutableBigInteger scratch = new MutableBigInteger();

  boolean is(MutableBigInteger divisor) {
    return value.compareMagnitude(divisor) == 0;
  }

  /** Takes the magnitude of a divisor that is no power of two. */
  void set(MutableBigInteger divisor) {
    value.set(divisor);
    uses = 0;
  }

  /** Counts a use, and returns whether this is ready for a dividend of so many limbs. */
  boolean accepts(int length, LongDivision division) {
    if (length > precision()) {
      return false;
    }
    if (uses < USES_TO_PREPARE && ++uses == USES_TO_PREPARE) {
      int digits = precision() + 2 - value.length;
      long[] power = scratch.reserve(precision() + 2);
      Arrays.fill(power, 0, precision() + 2, 0);
      power[precision()] = 1;
      division.byLimbs(
          reciprocal.reserve(digits), power, precision() + 1, value.limbs, value.length);
      reciprocal.finish(1, digits);
      gap = findGap();
    }
    return uses == USES_TO_PREPARE;
  }

  private int precision() {
    return 2 * value.length + 2;
  }

  private long findGap() {
    long top = value.limbs[value.length - 1];
    boolean allOnes = (top & (top + 1)) == 0;
    for (int i = 1; allOnes && i < value.length - 1; i++) {
      allOnes = value.limbs[i] == Limbs.MASK;
    }
    long distance = -value.limbs[0] & Limbs.MASK;
    // Each fold must take off at least half as many bits as the divisor has.
    int bits = Long.SIZE - Long.numberOfLeadingZeros(distance);
    return allOnes && 2L * bits <= value.bitLength() ? distance : 0;
  }

  /**
   * Writes {@code length - n + 1} limbs of the quotient to q, and the remainder to {@code n + 1}
   * limbs of r, where the divisor has n limbs and the dividend more.
   */
  void divide(long[] q, long[] r, long[] a, int length) {
    int n = value.length;
    int digits = length - n + 1;
    // With two columns below the quotient, the estimate is at most two too small.
    long[] estimate = scratch.reserve(digits + 2);
    Columns.multiply(
        estimate,
        a,
        length,
        reciprocal.limbs,
        reciprocal.length,
        precision() - 2,
        precision() + digits);
    System.arraycopy(estimate, 2, q, 0, digits);
    Columns.multiply(r, q, digits, value.limbs, n, 0, n + 1);
    Limbs.subtract(r, a, n + 1, r, n + 1);
    while (r[n] != 0 || Limbs.compare(r, n, value.limbs, n) >= 0) {
      Limbs.subtract(r, r, n + 1, value.limbs, n);
      Limbs.carry(q, 0, digits, 1);
    }
  }

  boolean folds() {
    return gap != 0;
  }

  /**
   * Sets r to the remainder of a, with its sign. If the divisor is {@code 2^k - gap}, then the bits
   * from k up can be taken off, multiplied by the gap, and added to those below.
   */
  void fold(MutableBigInteger r, MutableBigInteger a) {
    int n = value.length;
    long topMask = value.limbs[n - 1];
    int topBits = Long.bitCount(topMask);
    long[] limbs = r.reserve(a.length + 2);
    long[] above = scratch.reserve(a.length);
    System.arraycopy(a.limbs, 0, limbs, 0, a.length);
    int length = a.length;
    while (length > n || limbs[n - 1] > topMask) {
      int count = length - n + 1;
      Limbs.shiftRight(above, limbs, n - 1, count, topBits);
      limbs[n - 1] &= topMask;
      length = Math.max(n, count) + 1;
      for (int i = n; i < length; i++) {
        limbs[i] = 0;
      }
      Limbs.carry(limbs, count, length, Limbs.addProduct(limbs, 0, above, count, gap));
      while (length > n && limbs[length - 1] == 0) {
        length--;
      }
    }
    if (Limbs.compare(limbs, n, value.limbs, n) >= 0) {
      Limbs.subtract(limbs, limbs, n, value.limbs, n);
    }
    r.finish(a.sign, n);
  }
}
