package imp.frontend.run;

/**
 * The bits that {@code or} takes, where 1 means its right-hand side.
 *
 * @param given the first bits, as the characters 0 and 1
 * @param seed fixes the bits after those
 */
public record Choices(String given, long seed) {
  public static Choices seeded(long seed) {
    return new Choices("", seed);
  }
}
