package imp.frontend.lexer;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.Map;
import java.util.Optional;

/** The words with which Isabelle builds expressions, such as {@code Plus} and {@code N}. */
public final class IsabelleConstructors {
  private static final Map<String, Operator> OPERATORS =
      Map.of(
          "Plus", Operator.ADD, "Minus", Operator.SUB, "Times", Operator.MUL, "Mult", Operator.MUL);
  private static final Map<String, Relation> RELATIONS =
      Map.of("Less", Relation.LT, "Eq", Relation.EQ, "Le", Relation.LE);

  private IsabelleConstructors() {}

  public static Optional<Operator> operator(String word) {
    return Optional.ofNullable(OPERATORS.get(word));
  }

  public static Optional<Relation> relation(String word) {
    return Optional.ofNullable(RELATIONS.get(word));
  }

  /** Whether the word is the constructor of an operator or a relation. */
  public static boolean isBinary(String word) {
    return OPERATORS.containsKey(word) || RELATIONS.containsKey(word);
  }

  /** Whether the word must be a constructor, because the next token could not follow a variable. */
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
      default -> kind == TokenKind.OPEN && !next.startsLine() && isBinary(word.text());
    };
  }
}
