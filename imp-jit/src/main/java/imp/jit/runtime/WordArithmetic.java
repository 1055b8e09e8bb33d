package imp.jit.runtime;

/**
 * What compiled code needs for integers of several words, and for division by a divisor that does
 * not change. The division is that of Granlund and Montgomery, "Division by invariant integers
 * using multiplication", and of Moller and Granlund, "Improved division by invariant integers". No
 * method throws, whatever its arguments, as calls are moved out of loops and past the guards on
 * them.
 */
public final class WordArithmetic {
  private static final long LOW_HALF = 0xFFFF_FFFFL;

  private WordArithmetic() {}

  public static long unsignedMultiplyHigh(long a, long b) {
    return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }

  /** Counts calls, which the limit on depth keeps within an {@code int}. */
  public static int oneMore(int count) {
    return count + 1;
  }

  public static long appendByte(long bytes, long last) {
    return (bytes << Byte.SIZE) | last;
  }

  /** 1 if the unsigned sum needs 65 bits, and else 0. */
  public static long carry(long a, long b) {
    return ((a & b) | ((a | b) & ~(a + b))) >>> 63;
  }

  /** 1 if the unsigned difference is negative, and else 0. */
  public static long borrow(long a, long b) {
    return ((~a & b) | ((~a | b) & (a - b))) >>> 63;
  }

  /**
   * For a positive divisor, {@code (x + multiplyHigh(x, multiplier)) >> shift} is the quotient of x
   * rounded toward zero, less one if x is negative.
   */
  public static long multiplier(long divisor) {
    if (divisor <= 1) {
      return 1;
    }
    if (divisor > Integer.MAX_VALUE) {
      return divide(1L << shift(divisor), 0, divisor) + 1;
    }
    long upper = 1L << (shift(divisor) + 32);
    return ((upper / divisor) << 32) + ((upper % divisor) << 32) / divisor + 1;
  }

  /** The shift that goes with {@link #multiplier}. */
  public static int shift(long divisor) {
    return 63 - Long.numberOfLeadingZeros((divisor - 1) | 1);
  }

  /**
   * {@code (2^128 - 1) / d - 2^64}, where d is the unsigned divisor shifted until its top bit is
   * set.
   */
  public static long inverse(long divisor) {
    long normal = divisor << Long.numberOfLeadingZeros(divisor);
    return divisor == 0 ? 0 : divide(~normal, -1, normal);
  }

  /** The unsigned quotient of one word. */
  public static long divideWord(long word, long divisor, long inverse) {
    return isBelow(word, divisor) ? 0 : divideTwoWords(0, word, divisor, inverse);
  }

  /**
   * The unsigned quotient of {@code high * 2^64 + low}, where {@code high} is below the divisor.
   */
  public static long divideTwoWords(long high, long low, long divisor, long inverse) {
    int shift = Long.numberOfLeadingZeros(divisor);
    long normal = divisor << shift;
    long u1 = (high << shift) | (low >>> 1 >>> (63 - shift));
    long u0 = low << shift;
    long product = inverse * u1;
    long quotient = unsignedMultiplyHigh(inverse, u1) + u1 + carry(product, u0) + 1;
    long rest = u0 - quotient * normal;
    // This correction is needed about half the time, so it is done without a branch.
    long tooLarge = -borrow(product + u0, rest);
    return quotient + tooLarge + (isBelow(rest + (tooLarge & normal), normal) ? 0 : 1);
  }

  /** The same quotient with no inverse, by long division in two digits of 32 bits. */
  private static long divide(long high, long low, long divisor) {
    int shift = Long.numberOfLeadingZeros(divisor);
    long normal = divisor << shift;
    long upper = (high << shift) | (low >>> 1 >>> (63 - shift));
    long lower = low << shift;
    long first = digit(upper, lower >>> 32, normal);
    long rest = ((upper << 32) | (lower >>> 32)) - first * normal;
    return (first << 32) | digit(rest, lower & LOW_HALF, normal);
  }

  private static long digit(long upper, long next, long normal) {
    long top = normal >>> 32;
    long digit = Long.divideUnsigned(upper, top);
    long rest = upper - digit * top;
    while (rest <= LOW_HALF
        && (digit > LOW_HALF || isBelow((rest << 32) | next, digit * (normal & LOW_HALF)))) {
      digit--;
      rest += top;
    }
    return digit;
  }

  private static boolean isBelow(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }
}
