package imp.jit.build;

import imp.jit.ir.Interval;
import imp.jit.profile.ValueProfile;
import java.util.Optional;

/**
 * What is expected of a value that comes from a cell, a call or a global's slot.
 *
 * @param words the words that it is guessed to be among, or none if it is taken in a box
 */
public record Guess(ValueProfile profile, Optional<Interval> words) {
  /** Sums of two such values fit an {@code int}, and products a word. */
  private static final int SMALL = 30;

  /** Sums of a few such values fit a word. */
  private static final int LARGE = 61;

  /** A value is given room to grow by so many bits. */
  private static final int MARGIN = 2;

  /** Each failure makes the guess looser. {@code isObject} decides where nothing has been seen. */
  static Guess of(ValueProfile seen, boolean isObject, boolean mayBeSmall) {
    if (seen.isSeen() ? seen.wasOther() || Width.of(seen) != Width.WORD : isObject) {
      return new Guess(seen, Optional.empty());
    }
    int bits = seen.bits() + MARGIN;
    Interval words;
    if (bits <= SMALL + MARGIN + 1 && seen.failures() <= 1 && mayBeSmall) {
      words =
          seen.wasNegative() || !seen.isSeen()
              ? Interval.INT
              : Interval.natural(bits <= SMALL && seen.failures() == 0 ? SMALL : SMALL + 1);
    } else if (bits <= LARGE && seen.failures() <= 2) {
      words =
          seen.wasNegative() || !seen.isSeen() ? Interval.signed(LARGE) : Interval.natural(LARGE);
    } else {
      words = Interval.PLAIN_WORD;
    }
    return new Guess(seen, Optional.of(words));
  }

  /**
   * The same for a parameter or a global. One that has always been the same small number may well
   * be a dimension, whose products are indices.
   */
  static Guess ofSetting(ValueProfile seen, boolean isObject, boolean mayBeSmall) {
    boolean isDimension =
        mayBeSmall
            && seen.constant().isPresent()
            && seen.constant().getAsLong() > 2
            && seen.bits() <= SMALL / 2 - MARGIN
            && seen.failures() == 0;
    return isDimension
        ? new Guess(seen, Optional.of(Interval.natural(SMALL / 2)))
        : of(seen, isObject, mayBeSmall);
  }

  public boolean isBox() {
    return words.isEmpty();
  }

  /** An integer that is no word comes in a box, where only the machine's arithmetic works on it. */
  Width width() {
    return Width.of(profile) == Width.WORD ? Width.WORD : Width.BIG;
  }
}
