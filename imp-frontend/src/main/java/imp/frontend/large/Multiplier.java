package imp.frontend.large;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Multiplies large integers in time n log n. The factors are cut into digits of about 50 bits, and
 * their {@link Convolution} is taken modulo two primes. The digits are so short that each of its
 * coefficients is below the product of the primes, so the Chinese remainder theorem gives it
 * exactly. An instance keeps its buffers, and serves one thread.
 */
public final class Multiplier {
  /** {@link BigInteger} multiplies faster when a factor has fewer bits than this. */
  public static final int TRANSFORM_BITS = 14_000;

  /** The product of the primes is above 2 to this power. */
  private static final int COEFFICIENT_BITS = 117;

  private static final int WIDEST_DIGIT = 56;

  private final PrimeField first = PrimeField.first();
  private final PrimeField second = PrimeField.second();
  private final long overFirstPrime = second.reciprocal(first.prime);
  private final Convolution inFirst;
  private final Convolution inSecond;
  private final Runnable poll;
  private long[] firstResidues = {};
  private long[] secondResidues = {};
  private long[] otherFactor = {};

  /** The transforms of a factor. */
  static final class Factor {
    private final int width;
    private final long[] modFirst;
    private final long[] modSecond;

    private Factor(int width, long[] modFirst, long[] modSecond) {
      this.width = width;
      this.modFirst = modFirst;
      this.modSecond = modSecond;
    }
  }

  /**
   * @param poll is run after every so much work, and may throw to give the operation up
   */
  public Multiplier(Runnable poll) {
    this.poll = poll;
    this.inFirst = new Convolution(first, poll);
    this.inSecond = new Convolution(second, poll);
  }

  /** The product of integers of any size and sign. */
  public BigInteger multiply(BigInteger a, BigInteger b) {
    poll.run();
    if (Math.min(a.bitLength(), b.bitLength()) < TRANSFORM_BITS) {
      return a.multiply(b);
    }
    long[] left = Magnitudes.limbs(a.abs());
    long[] right = a.equals(b) ? left : Magnitudes.limbs(b.abs());
    long[] product = new long[left.length + right.length];
    multiply(product, left, left.length, right, right.length);
    return Magnitudes.integer(a.signum() * b.signum(), product);
  }

  /**
   * Writes {@code aLength + bLength} limbs of {@code a * b}. Limbs have 63 bits, the lowest comes
   * first, and neither factor is zero. A square, given as one array, takes two thirds of the time.
   */
  public void multiply(long[] product, long[] a, int aLength, long[] b, int bLength) {
    long aBits = Magnitudes.bitLength(a, aLength);
    long bBits = Magnitudes.bitLength(b, bLength);
    int width = digitWidth(Math.min(aBits, bBits));
    int count = digits(aBits, width) + digits(bBits, width) - 1;
    int length = Convolution.lengthFor(count);
    boolean isSquare = a == b && aLength == bLength;
    cutForBoth(length, a, aLength, width);
    for (int prime = 0; prime < 2; prime++) {
      Convolution convolution = prime == 0 ? inFirst : inSecond;
      long[] residues = prime == 0 ? firstResidues : secondResidues;
      convolution.transform(residues, length);
      if (!isSquare) {
        otherFactor = atLeast(otherFactor, length);
        cut(otherFactor, length, b, bLength, width);
        convolution.transform(otherFactor, length);
      }
      convolution.multiply(residues, isSquare ? residues : otherFactor, length);
    }
    combine(count, Convolution.leaves(length), width);
    pack(product, aLength + bLength, count, width);
  }

  /**
   * Transforms a factor once, for many products of which only the middle is wanted.
   *
   * @param otherBits the size of the other factors
   * @param unwanted how many low bits of a product are not wanted
   */
  Factor prepare(BigInteger factor, int otherBits, int unwanted) {
    long[] limbs = Magnitudes.limbs(factor);
    int width = digitWidth(factor.bitLength());
    long span = otherBits + Math.max(0L, factor.bitLength() - unwanted);
    int length = Convolution.lengthFor(digits(span, width));
    long[] modFirst = new long[length];
    cut(modFirst, length, limbs, limbs.length, width);
    long[] modSecond = modFirst.clone();
    inFirst.transform(modFirst, length);
    inSecond.transform(modSecond, length);
    return new Factor(width, modFirst, modSecond);
  }

  /**
   * The low limbs of a product, as many as {@code a} has, but for an error below the wanted bits.
   * The transform is too short for the whole product, whose top wraps around and is that error.
   */
  long[] middleProduct(long[] a, Factor factor) {
    poll.run();
    int length = factor.modFirst.length;
    cutForBoth(length, a, a.length, factor.width);
    inFirst.transform(firstResidues, length);
    inFirst.multiply(firstResidues, factor.modFirst, length);
    inSecond.transform(secondResidues, length);
    inSecond.multiply(secondResidues, factor.modSecond, length);
    combine(length, Convolution.leaves(length), factor.width);
    long[] product = new long[a.length];
    pack(product, product.length, length - 1, factor.width);
    return product;
  }

  /** The widest digits with which a sum of products, one for each digit of a factor, is exact. */
  static int digitWidth(long bits) {
    int width = WIDEST_DIGIT;
    while (digits(bits, width) > 1L << (COEFFICIENT_BITS - 2 * width)) {
      width--;
    }
    return width;
  }

  private static int digits(long bits, int width) {
    return (int) ((bits + width - 1) / width);
  }

  /** One more than the length, for the last carry. */
  private static long[] atLeast(long[] buffer, int length) {
    return buffer.length >= length + 1 ? buffer : new long[length + 1];
  }

  private void cutForBoth(int length, long[] limbs, int limbCount, int width) {
    firstResidues = atLeast(firstResidues, length);
    secondResidues = atLeast(secondResidues, length);
    cut(firstResidues, length, limbs, limbCount, width);
    System.arraycopy(firstResidues, 0, secondResidues, 0, length);
  }

  private static void cut(long[] digits, int length, long[] limbs, int limbCount, int width) {
    int count = digits(Magnitudes.bitLength(limbs, limbCount), width);
    long mask = (1L << width) - 1;
    for (int i = 0; i < count; i++) {
      digits[i] = Magnitudes.bitsFrom(limbs, limbCount, (long) i * width) & mask;
    }
    Arrays.fill(digits, count, length, 0);
  }

  /**
   * Finds each coefficient from its two residues, and carries. That leaves {@code count + 1} digits
   * of the product in place of the first residues.
   */
  private void combine(int count, int leaves, int width) {
    long firstScale = first.unscaling(leaves);
    long secondScale = second.unscaling(leaves);
    long mask = (1L << width) - 1;
    long carryLow = 0;
    long carryHigh = 0;
    for (int i = 0; i < count; i++) {
      long residue = first.least(first.multiply(firstResidues[i], firstScale));
      long difference = second.multiply(secondResidues[i], secondScale) - residue;
      long multiple = second.least(second.multiply(difference, overFirstPrime));
      // The coefficient is residue + multiple * prime. It is added in parts of one digit.
      long low = multiple * first.prime;
      long high = Math.multiplyHigh(multiple, first.prime);
      long sum = (low & mask) + residue + carryLow;
      firstResidues[i] = sum & mask;
      carryLow = (sum >>> width) + ((low >>> width | high << -width) & mask) + carryHigh;
      carryHigh = high >>> (2 * width - Long.SIZE);
    }
    firstResidues[count] = carryLow;
  }

  private void pack(long[] limbs, int limbCount, int lastDigit, int width) {
    int written = 0;
    long pending = 0;
    int held = 0;
    for (int i = 0; i <= lastDigit && written < limbCount; i++) {
      long digit = firstResidues[i];
      pending |= digit << held;
      held += width;
      if (held >= Magnitudes.BITS) {
        limbs[written++] = pending & Magnitudes.MASK;
        held -= Magnitudes.BITS;
        pending = digit >>> (width - held);
      }
    }
    for (; written < limbCount; written++) {
      limbs[written] = pending;
      pending = 0;
    }
  }
}
