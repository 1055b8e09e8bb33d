package imp.frontend.large;

import java.math.BigInteger;

/** Converts a long numeral by halves: {@code high * 10^k + low}. */
public final class DecimalReader {
  /** Up to this length {@code new BigInteger(text)} is quick. Its time is quadratic. */
  public static final int DIRECT_DIGITS = 600;

  private final String text;
  private final Multiplier multiplier;
  private final DecimalPowers powers;

  private DecimalReader(String text, Runnable poll) {
    this.text = text;
    this.multiplier = new Multiplier(poll);
    this.powers = new DecimalPowers(text.length(), DIRECT_DIGITS, multiplier);
  }

  /** The value of one or more ASCII digits. The poll is that of a {@link Multiplier}. */
  public static BigInteger read(String digits, Runnable poll) {
    if (digits.length() <= DIRECT_DIGITS) {
      return new BigInteger(digits);
    }
    DecimalReader reader = new DecimalReader(digits, poll);
    return reader.read(digits.length(), reader.powers.levels() - 1);
  }

  /** The value of the two halves of a level that lie before {@code end}. */
  private BigInteger read(int end, int level) {
    if (end <= 0) {
      return BigInteger.ZERO;
    }
    if (level < 0) {
      return new BigInteger(text.substring(Math.max(0, end - powers.digits(0)), end));
    }
    int half = powers.digits(level);
    BigInteger high = multiplier.multiply(read(end - half, level - 1), powers.five(level));
    return high.shiftLeft(half).add(read(end, level - 1));
  }
}
