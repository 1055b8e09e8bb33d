package imp.difftest.generate;

import java.util.Locale;
import java.util.Set;

/** What a short program is about. Each is a place where interpreters commonly go wrong. */
public enum Topic {
  /** Precedence and associativity. */
  OPERATORS,
  /** Operands that are equal or next to each other. */
  COMPARISONS,
  /** How {@code not}, {@code and} and {@code or} bind. */
  CONNECTIVES,
  /** Values that do not fit 32 bits, 64 bits or a double. */
  LARGE_NUMBERS,
  /** Loops of no turns and of a few, and the jumps in them. */
  LOOPS,
  /** Which {@code if} an {@code else} belongs to. */
  CONDITIONALS,
  /** Copies, and variables that are first set inside a body. */
  VARIABLES,
  /** Rounding and signs. */
  DIVISION,
  /** A condition whose first part keeps the second from going wrong. */
  SHORT_CIRCUIT,
  /** More turns than a recursion has stack for. */
  LONG_LOOPS,
  INPUT_AND_OUTPUT,
  /** Programs that go wrong. */
  ERRORS;

  /** Whether the features are enough to write about this. */
  boolean suits(Set<Feature> features) {
    return switch (this) {
      case DIVISION, SHORT_CIRCUIT -> features.contains(Feature.ARITH);
      case INPUT_AND_OUTPUT -> features.contains(Feature.IO);
      case ERRORS -> features.contains(Feature.ARITH) || features.contains(Feature.ASSERT);
      default -> true;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
