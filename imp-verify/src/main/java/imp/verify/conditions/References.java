package imp.verify.conditions;

import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.verify.smt.SmtScript;
import java.util.Optional;

/**
 * How a {@link SymbolicState} holds arrays. A variable that holds one has a reference in place of a
 * term, and the reference is itself the name under which the state keeps the cells. So it is always
 * known whether two variables share an array, and no solver is asked. Where that would depend on
 * the run, the variable is {@link #UNCLEAR}, and to use it is refused.
 */
public final class References {
  static final String UNCLEAR = "?";
  private static final String MARK = "@";
  private static final char BEFORE_LENGTH = ':';

  private References() {}

  /** A reference to a new array, given the constant for its length if it has one. */
  static String fresh(Optional<String> length, SmtScript script) {
    return MARK + script.fresh("array") + length.map(name -> BEFORE_LENGTH + name).orElse("");
  }

  public static boolean isArray(String value) {
    return value.startsWith(MARK);
  }

  public static boolean isInteger(String value) {
    return !isArray(value) && !value.equals(UNCLEAR);
  }

  public static Optional<String> length(String reference) {
    int cut = reference.indexOf(BEFORE_LENGTH);
    return cut < 0 ? Optional.empty() : Optional.of(reference.substring(cut + 1));
  }

  /** What a value that is not unclear holds. */
  public static Shape shape(String value) {
    return !isArray(value) ? Shape.INTEGER : length(value).isPresent() ? Shape.SIZED : Shape.OPEN;
  }

  /**
   * Checks that a variable's value is clear.
   *
   * @throws SourceException if it is not
   */
  static String clear(String value, String name, int at) {
    if (value.equals(UNCLEAR)) {
      throw new SourceException(
          at,
          "verify does not handle a variable whose array depends on the run, as that of "
              + shown(name)
              + " does here");
    }
    return value;
  }

  /** A variable as a message names it. */
  static String shown(String name) {
    return Frame.sourceName(name).map(SafeText::quoted).orElse("this value");
  }
}
