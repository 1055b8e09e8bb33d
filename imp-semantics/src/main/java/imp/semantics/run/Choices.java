package imp.semantics.run;

import java.util.OptionalLong;

/**
 * The bits that {@code or} takes, where 1 means its right-hand side.
 *
 * @param given the first bits, as the characters 0 and 1
 * @param seed fixes the bits after those, if there are to be any
 */
public record Choices(String given, OptionalLong seed) {
  /** A run has asked for more bits than there are. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super("no bit is left", null, false, false);
    }
  }

  public Choices(String given, long seed) {
    this(given, OptionalLong.of(seed));
  }

  public static Choices seeded(long seed) {
    return new Choices("", seed);
  }

  public static Choices only(String given) {
    return new Choices(given, OptionalLong.empty());
  }
}
