package imp.embed.library;

import imp.frontend.text.Decimal;
import imp.semantics.run.Inputs;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Turns Java's numbers into integers, exactly or not at all. */
final class WholeNumbers {
  private WholeNumbers() {}

  static BigInteger of(String name, Number number, int maxBits) {
    BigInteger value;
    try {
      value =
          number instanceof BigInteger integer
              ? integer
              : number instanceof Long || number instanceof Integer
                  ? BigInteger.valueOf(number.longValue())
                  : decimal(name, number, maxBits).toBigIntegerExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "the value of " + name + " must be a whole number, not " + number, e);
    }
    if (value.abs().bitLength() > maxBits) {
      throw Inputs.tooLarge(name, maxBits);
    }
    return value;
  }

  /**
   * Checks the size before expanding the number, as {@code 1e999999999} would take far too long to
   * expand.
   */
  private static BigDecimal decimal(String name, Number number, int maxBits) {
    BigDecimal value =
        number instanceof Double || number instanceof Float
            ? new BigDecimal(number.doubleValue())
            : new BigDecimal(String.valueOf(number)).stripTrailingZeros();
    if ((long) value.precision() - value.scale() > Decimal.maxDigits(maxBits)) {
      throw Inputs.tooLarge(name, maxBits);
    }
    if (value.scale() > value.precision()) {
      throw new ArithmeticException("a fraction");
    }
    return value;
  }
}
