package imp.frontend.lexer;

/**
 * The ways to read a text, in the order in which they are tried. The first that fits decides, so a
 * later one can never change the meaning of a text that an earlier one accepts.
 */
public enum Reading {
  /** Our own language, and the dialects that differ from it only in spelling. */
  PLAIN,
  /** With the procedures, arrays, loops and truth values that courses add. */
  COURSES,
  /** The same, with {@code ++} and {@code --} as steps. */
  STEPS,
  /** The same, but {@code --} begins a comment unless it is plainly a step. */
  DASH_COMMENTS;

  /** Whether this could accept a text that those before it do not. */
  public boolean isWorthTrying(String text) {
    return switch (this) {
      case PLAIN, COURSES -> true;
      case STEPS -> text.contains("++") || text.contains("--");
      case DASH_COMMENTS -> text.contains("--");
    };
  }

  boolean hasSteps() {
    return this == STEPS || this == DASH_COMMENTS;
  }
}
