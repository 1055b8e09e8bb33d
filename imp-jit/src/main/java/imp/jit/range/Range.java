package imp.jit.range;

import imp.frontend.core.Operator;
import imp.vm.number.Words;

/** The 64-bit values from {@code min} to {@code max}, both included. */
public record Range(long min, long max) {
  public static final Range ANY = new Range(Long.MIN_VALUE, Long.MAX_VALUE);
  static final Range ZERO = new Range(0, 0);

  /** The values that have this many bits besides the sign. */
  static Range ofBits(int bits) {
    return new Range(-1L << bits, ~(-1L << bits));
  }

  public boolean isNonNegative() {
    return min >= 0;
  }

  /** The fewest bits, besides the sign, that hold every value. */
  public int bits() {
    return Long.SIZE - Long.numberOfLeadingZeros((min ^ (min >> 63)) | (max ^ (max >> 63)));
  }

  boolean contains(Range other) {
    return min <= other.min && other.max <= max;
  }

  Range join(Range other) {
    return new Range(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** The values in both. If there are none, no run gets here, and any range will do. */
  Range meet(Range other) {
    long low = Math.max(min, other.min);
    long high = Math.min(max, other.max);
    return low <= high ? new Range(low, high) : other;
  }

  Range nonNegative() {
    return meet(new Range(0, Long.MAX_VALUE));
  }

  /** Whether the operation cannot overflow. It may still divide by zero. */
  public boolean fits(Operator operator, Range right) {
    if (operator.hasDivisor()) {
      return min > Long.MIN_VALUE || right.min > -1 || right.max < -1;
    }
    return Words.fits(min, operator, right.min)
        && Words.fits(min, operator, right.max)
        && Words.fits(max, operator, right.min)
        && Words.fits(max, operator, right.max);
  }

  /** The results of the operation, of those that are defined and fit 64 bits. */
  Range apply(Operator operator, Range right) {
    if (!operator.hasDivisor()) {
      return corners(operator, right);
    }
    if (right.min < 0 || right.max == 0) {
      return anyDivision(operator, right);
    }
    Range divisor = new Range(Math.max(right.min, 1), right.max);
    return switch (operator) {
      case REM -> join(ZERO).meet(new Range(1 - right.max, right.max - 1));
      case MOD -> new Range(0, Math.min(isNonNegative() ? max : Long.MAX_VALUE, right.max - 1));
      default -> corners(operator, divisor);
    };
  }

  /**
   * With a divisor of unknown sign, all that is known is that no result is larger than an operand.
   */
  private Range anyDivision(Operator operator, Range right) {
    if (operator == Operator.REM) {
      return join(ZERO).meet(ofBits(right.bits()));
    }
    return operator == Operator.MOD ? right.join(ZERO) : ofBits(Math.min(bits() + 1, 63));
  }

  /** The operation is monotone in each operand, so its extremes are at the corners. */
  private Range corners(Operator operator, Range right) {
    long a = saturated(min, operator, right.min);
    long b = saturated(min, operator, right.max);
    long c = saturated(max, operator, right.min);
    long d = saturated(max, operator, right.max);
    return new Range(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  private static long saturated(long a, Operator operator, long b) {
    if (Words.fits(a, operator, b)) {
      return Words.apply(a, operator, b);
    }
    return (operator == Operator.MUL ? a ^ b : a) < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }
}
