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

  /** The positions of the parentheses that were closed last. */
  private int lastOpener = -1;

  private int lastCloser = -1;

  TruthValues(Tokens tokens, SourceLayout layout) {
    this.tokens = tokens;
    this.layout = layout;
  }

  /** Notes a comparison in a command. In C, {@code if (x = 1)} assigns. */
  void noteComparison(Exp left, Token sign, boolean inBrackets) {
    if (sign.text().equals("=")) {
      lastSingleEquals = sign.at();
      if (inBrackets
          && tokens.looksLikeC()
          && (left instanceof Exp.Var || left instanceof Exp.Index)) {
        throw assignmentAsValue();
      }
    }
  }

  /** Notes the parentheses that have just been closed. */
  void noteParentheses(Token opener) {
    lastOpener = opener.at();
    lastCloser = tokens.previous().at();
  }

  /**
   * Refuses {@code !x + 1} and {@code !x < 1}, where C negates only {@code x}. The operand has just
   * been read.
   */
  void checkReachOfNegation(Token sign, PartialExpression operand) {
    boolean isCompound =
        operand instanceof PartialExpression.Value value
            ? !value.links().isEmpty()
            : sign.text().equals("!")
                && tokens.looksLikeC()
                && operand.asCondition(tokens) instanceof Cond.Compare;
    if (isCompound
        && !(lastCloser == tokens.previous().at() && lastOpener == tokens.after(sign).at())) {
      throw new SourceException(
          sign.at(),
          "languages differ on how much " + sign.describe() + " negates here; add parentheses");
    }
  }

  private SourceException assignmentAsValue() {
    return new SourceException(
        lastSingleEquals, "an assignment has no value; to compare, write '=='");
  }

  /** The condition that has just been read, as 1 or 0. */
  Exp valueOf(Cond condition) {
    if (condition instanceof Cond.Bool constant) {
      return Exp.number(constant.value() ? 1 : 0, constant.at());
    } else if (lastSingleEquals >= condition.at() && !tokens.vocabulary().has(TokenKind.ASSIGN)) {
      throw assignmentAsValue();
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
