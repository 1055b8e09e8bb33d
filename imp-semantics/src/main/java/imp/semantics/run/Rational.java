package imp.semantics.run;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The exact value of a {@code real}, in lowest terms and with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator) {
  public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);

  private static final Pattern FORM =
      Pattern.compile("([+-]?[0-9]+)(?:\\.([0-9]+)|/(0*[1-9][0-9]*))?");

  public Rational {
    BigInteger common =
        numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
    numerator = numerator.divide(common);
    denominator = denominator.divide(common);
  }

  public static Rational of(BigDecimal value) {
    return new Rational(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** Reads {@code 2}, {@code -0.5} or {@code 1/3}. */
  public static Optional<Rational> parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        parts.group(3) == null
            ? of(new BigDecimal(text))
            : new Rational(new BigInteger(parts.group(1)), new BigInteger(parts.group(3))));
  }

  public int bits() {
    return Math.max(numerator.abs().bitLength(), denominator.bitLength());
  }

  /** A decimal with a point if there is an exact one, and else a fraction. */
  @Override
  public String toString() {
    try {
      BigDecimal decimal = new BigDecimal(numerator).divide(new BigDecimal(denominator));
      return decimal.setScale(Math.max(1, decimal.scale())).toPlainString();
    } catch (ArithmeticException endless) {
      return numerator + "/" + denominator;
    }
  }
}
