package imp.frontend.large;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The places at which a numeral is halved, again and again, until its pieces are short. Level 0
 * joins two pieces. As 10^k is 5^k shifted by k bits, only the powers of five are kept.
 */
final class DecimalPowers {
  private final int pieceDigits;
  private final List<BigInteger> fives = new ArrayList<>();

  DecimalPowers(int digits, int longestPiece, Multiplier multiplier) {
    int levels = 0;
    while ((long) longestPiece << levels < digits) {
      levels++;
    }
    pieceDigits = ((digits - 1) >> levels) + 1;
    for (int level = 0; level < levels; level++) {
      fives.add(
          level == 0
              ? BigInteger.valueOf(5).pow(pieceDigits)
              : multiplier.multiply(five(level - 1), five(level - 1)));
    }
  }

  int levels() {
    return fives.size();
  }

  /** The number of digits in the lower half at a level. */
  int digits(int level) {
    return pieceDigits << level;
  }

  /** 5 to the power of {@link #digits}. */
  BigInteger five(int level) {
    return fives.get(level);
  }
}
