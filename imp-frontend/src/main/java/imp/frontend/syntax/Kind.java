package imp.frontend.syntax;

/** The kinds of token, each with its spelling or, where that varies, a description. */
public enum Kind {
  NAME("a name"),
  INTEGER("an integer"),
  STRING("a string"),
  EOF("the end of the file"),

  ASSIGN(":="),
  SEMICOLON(";"),
  OPEN("("),
  CLOSE(")"),
  PLUS("+"),
  MINUS("-"),
  STAR("*"),
  SLASH("/"),
  PERCENT("%"),
  EQ("="),
  NE("!="),
  LT("<"),
  LE("<="),
  GT(">"),
  GE(">="),

  SKIP("skip"),
  IF("if"),
  THEN("then"),
  ELSE("else"),
  END("end"),
  WHILE("while"),
  DO("do"),
  DONE("done"),
  REPEAT("repeat"),
  UNTIL("until"),
  BREAK("break"),
  CONTINUE("continue"),
  ASSERT("assert"),
  READ("read"),
  PRINT("print"),
  DIVERGE("diverge"),
  DIV("div"),
  MOD("mod"),
  TRUE("true"),
  FALSE("false"),
  NOT("not"),
  AND("and"),
  OR("or");

  private final String spelling;

  Kind(String spelling) {
    this.spelling = spelling;
  }

  String spelling() {
    return spelling;
  }

  boolean isSpelled() {
    return compareTo(EOF) > 0;
  }

  /** The kind as a message names it. */
  String describe() {
    return isSpelled() ? "'" + spelling + "'" : spelling;
  }

  /** Whether a token of this kind is the keyword that begins a command. */
  boolean beginsCommand() {
    return switch (this) {
      case SKIP, IF, WHILE, REPEAT, BREAK, CONTINUE, ASSERT, READ, PRINT, DIVERGE -> true;
      default -> false;
    };
  }
}
