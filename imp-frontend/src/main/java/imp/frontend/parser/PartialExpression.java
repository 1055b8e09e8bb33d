package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;

/** What has been read where either a value or a condition could stand. */
sealed interface PartialExpression {
  record Condition(Bexp value) implements PartialExpression {}

  /** A chain that can still grow, so that {@code ((a + b) + c) + d} is read without copying. */
  record Value(Aexp first, List<Aexp.Link> links) implements PartialExpression {
    Value(Aexp first) {
      this(first, new ArrayList<>());
    }

    Aexp finish() {
      return Aexp.chain(first, links);
    }
  }

  default Value asValue() {
    if (this instanceof Condition condition) {
      throw new SourceException(
          condition.value().at(), "expected an integer expression but found a condition");
    }
    return (Value) this;
  }

  /** The term as a condition. The next token is where one that is only a value falls short. */
  default Bexp asCondition(Tokens tokens) {
    if (this instanceof Condition condition) {
      return condition.value();
    }
    throw tokens.expected(
        tokens.at(TokenKind.ASSIGN) ? "a comparison such as '='" : "a comparison such as '<'");
  }
}
