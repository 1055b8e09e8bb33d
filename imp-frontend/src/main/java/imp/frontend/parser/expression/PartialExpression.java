package imp.frontend.parser.expression;

import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;

/** What has been read where either a value or a condition could stand. */
sealed interface PartialExpression {
  record Condition(Cond value) implements PartialExpression {}

  /** A chain that can still grow, so that {@code ((a + b) + c) + d} is read without copying. */
  record Value(Exp first, List<Exp.Link> links) implements PartialExpression {
    Value(Exp first) {
      this(first, new ArrayList<>());
    }

    Exp finish() {
      return links.isEmpty() ? first : new Exp.Chain(first, List.copyOf(links));
    }
  }

  default Value asValue() {
    if (this instanceof Condition condition) {
      throw new SourceException(
          condition.value().at(), "expected an integer expression but found a condition");
    }
    return (Value) this;
  }

  /** This as a condition. If it is only a value, the error points at the next token. */
  default Cond asCondition(Tokens tokens) {
    if (this instanceof Condition condition) {
      return condition.value();
    }
    throw tokens.expected(
        tokens.at(TokenKind.ASSIGN) ? "a comparison such as '='" : "a comparison such as '<'");
  }
}
