package imp.frontend.lexer;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.Map;

/** The words with which Isabelle builds expressions, such as {@code Plus} and {@code N}. */
public final class IsabelleConstructors {
  public static final Map<String, Operator> OPERATORS =
      Map.of(
          "Plus", Operator.ADD, "Minus", Operator.SUB, "Times", Operator.MUL, "Mult", Operator.MUL);
  public static final Map<String, Relation> RELATIONS =
      Map.of("Less", Relation.LT, "Eq", Relation.EQ, "Le", Relation.LE);

  private IsabelleConstructors() {}

  /** Whether the word is a constructor, as the token after it would not fit a variable. */
  public static boolean begins(Token word, Token next) {
    TokenKind kind = next.kind();
    if (word.kind() != TokenKind.NAME
        && word.kind() != TokenKind.AND
        && word.kind() != TokenKind.OR) {
      return false;
    }
    return switch (word.text()) {
      case "N", "Ic", "Rc" ->
          kind == TokenKind.INTEGER
              || kind == TokenKind.DECIMAL
              || (kind == TokenKind.OPEN && !next.startsLine());
      case "V" ->
          !next.startsLine()
              && (kind == TokenKind.QUOTED_NAME
                  || kind == TokenKind.STRING
                  || kind == TokenKind.NAME);
      case "B", "Bc" -> kind == TokenKind.TRUE || kind == TokenKind.FALSE;
      default ->
          kind == TokenKind.OPEN
              && !next.startsLine()
              && (OPERATORS.containsKey(word.text()) || RELATIONS.containsKey(word.text()));
    };
  }
}
