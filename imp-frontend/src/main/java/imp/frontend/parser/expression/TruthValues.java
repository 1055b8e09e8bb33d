package imp.frontend.parser.expression;

import imp.frontend.core.Relation;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;

/**
 * Converts between conditions and integers, as C does. It refuses the spellings in which C would
 * mean something else.
 */
final class TruthValues {
  private final Tokens tokens;
  private final SourceLayout layout;

  /** The position of the last comparison that was written with one {@code =}. */
  private int lastSingleEquals = -1;

  TruthValues(Tokens tokens, SourceLayout layout) {
    this.tokens = tokens;
    this.layout = layout;
  }

  void noteRelation(Token sign) {
    if (sign.text().equals("=")) {
      lastSingleEquals = sign.at();
    }
  }

  /** The condition that has just been read, as 1 or 0. */
  Exp valueOf(Cond condition) {
    if (condition instanceof Cond.Bool constant) {
      return Exp.number(constant.value() ? 1 : 0, constant.at());
    } else if (lastSingleEquals >= condition.at() && !tokens.vocabulary().has(TokenKind.ASSIGN)) {
      throw new SourceException(
          lastSingleEquals, "an assignment has no value; to compare, write '=='");
    }
    return layout.noteLifted(new Exp.Truth(condition, condition.at()));
  }

  /** The condition that the value is not 0. */
  static Cond conditionOf(Exp value) {
    return new Cond.Compare(value, Relation.NE, Exp.number(0, value.at()), value.at());
  }

  /** Refuses an integer as the operand of a connective that in C works on bits. */
  static void refuseBitwise(Token connective, PartialExpression operand) {
    if (operand instanceof PartialExpression.Value
        && (connective.text().equals("&") || connective.text().equals("~"))) {
      throw new SourceException(
          connective.at(),
          "operations on bits are not supported (found " + connective.describe() + ")");
    }
  }
}
