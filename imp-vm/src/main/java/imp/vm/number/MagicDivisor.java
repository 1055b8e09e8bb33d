package imp.vm.number;

import java.math.BigInteger;

/**
 * Division by a constant as a multiplication, after Granlund and Montgomery, "Division by invariant
 * integers using multiplication": {@code x / d} is {@code multiplyHigh(x, multiplier) >> shift}.
 */
public record MagicDivisor(long multiplier, int shift) {
  /** With more bits than this in a dividend, the multiplier would not fit a positive long. */
  public static final int MAX_BITS = 62;

  /** For a divisor above 2, and dividends that are not negative and have at most so many bits. */
  public static MagicDivisor of(long divisor, int bits) {
    int scale = Math.max(Long.SIZE, bits + Long.SIZE - Long.numberOfLeadingZeros(divisor - 1));
    BigInteger roundedUp =
        BigInteger.ONE
            .shiftLeft(scale)
            .subtract(BigInteger.ONE)
            .divide(BigInteger.valueOf(divisor))
            .add(BigInteger.ONE);
    return new MagicDivisor(roundedUp.longValueExact(), scale - Long.SIZE);
  }
}
