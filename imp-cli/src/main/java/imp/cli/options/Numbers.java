package imp.cli.options;

import imp.frontend.text.Decimal;
import java.math.BigDecimal;

/**
 * Reads the numbers of options, which may be written like {@code 1_000_000} or {@code 1e6}. Each
 * method throws {@link NumberFormatException} at anything else.
 */
public final class Numbers {
  private static final int LONG_DIGITS = 19;

  private Numbers() {}

  public static long toLong(String text) {
    return Long.parseLong(plain(text));
  }

  public static int toInt(String text) {
    return Integer.parseInt(plain(text));
  }

  public static BigDecimal toDecimal(String text) {
    return new BigDecimal(plain(text));
  }

  private static String plain(String text) {
    // A regular expression is slow to compile, which shows at start-up.
    if (Decimal.isInteger(text)) {
      return text;
    }
    return Decimal.shorthand(text)
        .filter(value -> value.scale() > -LONG_DIGITS)
        .map(BigDecimal::toPlainString)
        .orElse(text);
  }
}
