package imp.frontend.lexer;

import java.util.List;
import java.util.Optional;

/**
 * The contextual keywords of the forms that courses add. Like a {@link Word}, each is a name to the
 * lexer, and may be written in any case.
 */
public enum CourseWord {
  PROGRAM,
  MAIN,
  WITH,
  AS,
  IS,
  PROCEDURE,
  VAL,
  RES,
  CALL,
  FUNCTION,
  DEF,
  VOID,
  BOOL,
  ARRAY,
  MALLOC,
  LET,
  UPTO,
  PUTCHAR,
  ABORT,
  PRE,
  POST,
  INV;

  private static final List<CourseWord> ALL = List.of(values());

  public static Optional<CourseWord> of(Token token) {
    return ALL.stream().filter(word -> word.matches(token)).findFirst();
  }

  public boolean matches(Token token) {
    return token.kind() == TokenKind.NAME && name().equalsIgnoreCase(token.text());
  }

  /** Whether the token names a type. All types hold integers or arrays alike. */
  public static boolean isType(Token token) {
    return token.kind() == TokenKind.INT || BOOL.matches(token) || ARRAY.matches(token);
  }
}
