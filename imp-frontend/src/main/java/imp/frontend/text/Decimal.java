package imp.frontend.text;

import imp.frontend.large.DecimalReader;
import imp.frontend.large.DecimalWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** Reads and writes decimal integers of any length. */
public final class Decimal {
  /** The size limit of an integer, in bits, unless another is asked for. */
  public static final int DEFAULT_MAX_BITS = 1 << 24;

  /** Sums of integers this large are still within the range of {@link BigInteger}. */
  public static final int LARGEST_MAX_BITS = 1 << 30;

  private static final int LONG_DIGITS = 18;

  /** The poll of a conversion that is no part of a run. */
  private static final Runnable NO_POLL =
      new Runnable() {
        @Override
        public void run() {}
      };

  private Decimal() {}

  /** As {@link BigInteger#toString}, and much faster on a long integer. */
  public static String format(BigInteger value) {
    return format(value, NO_POLL);
  }

  /** A long conversion runs {@code poll} now and then, which may throw to give it up. */
  public static String format(BigInteger value, Runnable poll) {
    return DecimalWriter.write(value, poll);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Whether the text is one or more ASCII digits after an optional sign. */
  public static boolean isInteger(String text) {
    int start = signLength(text);
    for (int i = start; i < text.length(); i++) {
      if (!isDigit(text.charAt(i))) {
        return false;
      }
    }
    return start < text.length();
  }

  /**
   * The value of a text that {@link #isInteger}, or nothing if its magnitude needs more than {@code
   * maxBits} bits. A text that is far too long is refused without being converted.
   */
  public static Optional<BigInteger> parse(String text, int maxBits) {
    return parse(text, maxBits, NO_POLL);
  }

  /** A long conversion runs {@code poll} now and then, which may throw to give it up. */
  public static Optional<BigInteger> parse(String text, int maxBits, Runnable poll) {
    int start = signLength(text);
    while (start < text.length() - 1 && text.charAt(start) == '0') {
      start++;
    }
    if (text.length() - start > maxDigits(maxBits)) {
      return Optional.empty();
    }
    BigInteger magnitude =
        text.length() - start <= LONG_DIGITS
            ? BigInteger.valueOf(Long.parseLong(text, start, text.length(), 10))
            : DecimalReader.read(text.substring(start), poll);
    if (magnitude.bitLength() > maxBits) {
      return Optional.empty();
    }
    return Optional.of(text.charAt(0) == '-' ? magnitude.negate() : magnitude);
  }

  /**
   * The value of a whole number that is written like {@code 1_000_000}, {@code 1e6} or {@code
   * 2.5e9}.
   */
  public static Optional<BigDecimal> shorthand(String text) {
    if (!text.matches(
        "[+-]?[0-9]{1,999}(_[0-9]{1,999}){0,999}((\\.[0-9]{1,999})?[eE]\\+?[0-9]{1,9})?")) {
      return Optional.empty();
    }
    return Optional.of(new BigDecimal(text.replace("_", "")).stripTrailingZeros())
        .filter(value -> value.scale() <= 0);
  }

  /** No integer of the given number of bits has more digits than this. */
  public static int maxDigits(int bits) {
    return (int) (bits * 0.30103) + 1;
  }

  private static int signLength(String text) {
    return text.startsWith("-") || text.startsWith("+") ? 1 : 0;
  }
}
