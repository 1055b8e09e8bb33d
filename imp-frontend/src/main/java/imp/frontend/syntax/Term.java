package imp.frontend.syntax;

import imp.frontend.text.SourceException;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Bexp;
import java.util.ArrayList;
import java.util.List;

/** What has been read where either a value or a condition could stand. */
sealed interface Term {
  record Condition(Bexp value) implements Term {}

  /** A chain that can still grow, so that {@code ((a + b) + c) + d} is read without copying. */
  record Value(Aexp first, List<Aexp.Link> links) implements Term {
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
        tokens.at(Kind.ASSIGN) ? "a comparison such as '='" : "a comparison such as '<'");
  }
}
