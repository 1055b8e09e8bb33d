package imp.frontend.large;

import java.math.BigInteger;

/**
 * A large positive divisor with its reciprocal, which Newton's iteration finds. A division is then
 * two products, by Barrett's method: one estimates the quotient, and one gives the remainder. The
 * remainder corrects the estimate, so an error in the reciprocal could cost only time.
 */
public final class Divisor {
  /** A reciprocal of at most this many bits is found by long division. */
  static final int NEWTON_BITS = 2000;

  /** Bits that are kept beyond those needed, so that a truncation costs far less than a unit. */
  private static final int GUARD = 8;

  private final Multiplier multiplier;
  private final BigInteger value;
  private final int precision;

  /** Within two units of {@code 2^(value.bitLength() + precision) / value}. */
  private final BigInteger reciprocal;

  /** The result of a division. */
  public record Division(BigInteger quotient, BigInteger remainder) {}

  /**
   * @param precision how many bits of a quotient one step is to find
   */
  Divisor(BigInteger value, int precision, Multiplier multiplier) {
    this.multiplier = multiplier;
    this.value = value;
    this.precision = precision;
    this.reciprocal = reciprocal(value, precision);
  }

  /** For one division, a short reciprocal and two steps or more cost less than a single step. */
  public static Divisor forOneUse(BigInteger value, int quotientBits, Multiplier multiplier) {
    int steps = quotientBits / value.bitLength() + 2;
    return new Divisor(value, quotientBits / steps + 1, multiplier);
  }

  /** A divisor for the next division. One that comes again gets a reciprocal of full length. */
  public Divisor orAnother(BigInteger next, int quotientBits) {
    if (!next.equals(value)) {
      return forOneUse(next, quotientBits, multiplier);
    }
    int wanted = Math.min(quotientBits, value.bitLength());
    boolean suits = precision >= wanted && precision <= 2L * quotientBits;
    return suits ? this : new Divisor(value, wanted + Long.SIZE, multiplier);
  }

  /** Divides an integer that is not negative. A quotient of many steps is found by halves. */
  public Division divide(BigInteger dividend) {
    int quotientBits = dividend.bitLength() - value.bitLength();
    if (quotientBits <= precision) {
      return step(dividend);
    }
    int lowBits = ((quotientBits - 1) / precision + 1) / 2 * precision;
    BigInteger upper = dividend.shiftRight(lowBits);
    Division high = divide(upper);
    Division low = divide(dividend.subtract(upper.subtract(high.remainder()).shiftLeft(lowBits)));
    return new Division(high.quotient().shiftLeft(lowBits).add(low.quotient()), low.remainder());
  }

  private Division step(BigInteger dividend) {
    BigInteger top = dividend.shiftRight(value.bitLength() - GUARD);
    BigInteger quotient = multiplier.multiply(top, reciprocal).shiftRight(precision + GUARD);
    BigInteger remainder = dividend.subtract(multiplier.multiply(quotient, value));
    while (remainder.signum() < 0) {
      quotient = quotient.subtract(BigInteger.ONE);
      remainder = remainder.add(value);
    }
    while (remainder.compareTo(value) >= 0) {
      quotient = quotient.add(BigInteger.ONE);
      remainder = remainder.subtract(value);
    }
    return new Division(quotient, remainder);
  }

  /** From r, right to half of the bits, {@code r + r * (1 - d * r)} is right to all of them. */
  private BigInteger reciprocal(BigInteger divisor, int bits) {
    BigInteger top = divisor.shiftRight(Math.max(0, divisor.bitLength() - bits - GUARD));
    int length = top.bitLength();
    if (bits <= NEWTON_BITS) {
      return BigInteger.ONE.shiftLeft(length + bits).divide(top);
    }
    int half = bits / 2 + GUARD;
    BigInteger rough = reciprocal(top, half);
    BigInteger error =
        BigInteger.ONE.shiftLeft(length + half).subtract(multiplier.multiply(top, rough));
    int gained = bits - half;
    BigInteger correction = multiplier.multiply(rough, error.shiftRight(length - gained - GUARD));
    return rough.shiftLeft(gained).add(correction.shiftRight(half + GUARD));
  }
}
