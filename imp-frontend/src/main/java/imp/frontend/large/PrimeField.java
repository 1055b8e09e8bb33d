package imp.frontend.large;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The integers modulo a prime p just below 2^59, and their roots of unity. A residue is any {@code
 * long} of its class, so 16 p fit either side of zero and most sums need no reduction. Products are
 * Montgomery's: each divides by 2^64, so constants are kept multiplied by it.
 */
final class PrimeField {
  /** 2 to this power divides p - 1. */
  private static final int ORDER_BITS = 26;

  private static final int BITS = 59;

  final long prime;

  /** The inverse of the prime modulo 2^64. */
  private final long inverse;

  private final long nonSquare;
  private final long one;
  private final long oneSquared;
  private long[] roots;

  private PrimeField(int gap, int nonSquare) {
    prime = (1L << BITS) - ((long) gap << ORDER_BITS) + 1;
    long lowBits = prime;
    for (int correct = 3; correct < Long.SIZE; correct *= 2) {
      lowBits *= 2 - prime * lowBits;
    }
    inverse = lowBits;
    one = centred(Long.remainderUnsigned(-prime, prime));
    oneSquared = BigInteger.valueOf(one).pow(2).mod(BigInteger.valueOf(prime)).longValue();
    this.nonSquare = constant(nonSquare);
    roots = new long[] {one};
  }

  static PrimeField first() {
    return new PrimeField(4, 3);
  }

  static PrimeField second() {
    return new PrimeField(20, 13);
  }

  /** {@code a * b / 2^64}, with a magnitude of at most {@code p / 2 + |a * b| / 2^64 + 1}. */
  long multiply(long a, long b) {
    return Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, prime);
  }

  /** A residue of the same class that is from 0 to p, give or take p / 2^20. */
  long reduce(long a) {
    return a - (a >> BITS) * prime;
  }

  /** The least residue that is not negative, of one between -p and p. */
  long least(long a) {
    return a + (a >> 63 & prime);
  }

  /** The form of a factor in which {@link #multiply} multiplies by it, and divides by nothing. */
  long constant(long a) {
    return centred(multiply(a, oneSquared));
  }

  /** The {@link #constant} that divides by {@code a}, by Fermat's little theorem. */
  long reciprocal(long a) {
    return power(constant(a), prime - 2);
  }

  /** The {@link #constant} that multiplies by 2^64 and divides by a power of two. */
  long unscaling(int powerOfTwo) {
    return constant(constant(-((prime - 1) >> Integer.numberOfTrailingZeros(powerOfTwo))));
  }

  /**
   * At least {@code count} roots of unity, as constants of at most p / 2, in bit-reversed order:
   * those at {@code 2k} and {@code 2k + 1} are square roots of the one at k and of its negative.
   */
  long[] roots(int count) {
    while (roots.length < count) {
      int known = roots.length;
      long step = power(nonSquare, (prime - 1) / (4L * known));
      long[] more = Arrays.copyOf(roots, 2 * known);
      for (int i = 0; i < known; i++) {
        more[known + i] = centred(multiply(more[i], step));
      }
      roots = more;
    }
    return roots;
  }

  private long power(long base, long exponent) {
    long result = one;
    for (long bit = Long.highestOneBit(exponent); bit != 0; bit >>= 1) {
      result = multiply(result, result);
      result = (exponent & bit) == 0 ? result : multiply(result, base);
    }
    return centred(result);
  }

  private long centred(long a) {
    long least = least(a);
    return least > prime / 2 ? least - prime : least;
  }
}
