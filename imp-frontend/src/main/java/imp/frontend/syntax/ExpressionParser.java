package imp.frontend.syntax;

import imp.frontend.text.SourceException;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Bexp;
import imp.frontend.tree.Operator;
import imp.frontend.tree.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Reads arithmetic expressions and conditions. An opening parenthesis can begin either, so both are
 * read by one ladder of precedence, and each operator checks what its operands turned out to be.
 */
final class ExpressionParser {
  private sealed interface Term {}

  private record Condition(Bexp value) implements Term {}

  /** A chain that can still grow, so that {@code ((a + b) + c) + d} is read without copying. */
  private record Value(Aexp first, List<Aexp.Link> links) implements Term {
    Value(Aexp first) {
      this(first, new ArrayList<>());
    }

    Aexp finish() {
      return Aexp.chain(first, links);
    }
  }

  private final Tokens tokens;

  ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
  }

  Aexp aexp() {
    return value(sum()).finish();
  }

  Bexp bexp() {
    return condition(junction(Bexp.Connective.OR));
  }

  private Term junction(Bexp.Connective connective) {
    Term first = operandOf(connective);
    if (!continues(connective)) {
      return first;
    }
    List<Bexp> operands = new ArrayList<>(List.of(condition(first)));
    while (continues(connective)) {
      tokens.take();
      operands.add(condition(operandOf(connective)));
    }
    return new Condition(Bexp.junction(connective, operands));
  }

  private Term operandOf(Bexp.Connective connective) {
    return connective == Bexp.Connective.OR ? junction(Bexp.Connective.AND) : negation();
  }

  private boolean continues(Bexp.Connective connective) {
    return connective == Bexp.Connective.AND
        ? tokens.at(Kind.AND)
        : tokens.at(Kind.OR) && !commandFollows();
  }

  /** In {@code assert b or x := 1}, the {@code or} is a choice between commands. */
  private boolean commandFollows() {
    Token token = tokens.after(tokens.peek());
    while (token.kind() == Kind.OPEN) {
      token = tokens.after(token);
    }
    return token.kind().beginsCommand()
        || token.kind() == Kind.CLOSE
        || (token.kind() == Kind.NAME && tokens.after(token).kind() == Kind.ASSIGN);
  }

  private Term negation() {
    if (!tokens.at(Kind.NOT)) {
      return comparison();
    }
    int at = tokens.take().at();
    Bexp operand = condition(prefixed(at, this::negation));
    return new Condition(new Bexp.Not(operand, at));
  }

  private Term comparison() {
    Term left = sum();
    Optional<Relation> relation = relation();
    if (relation.isEmpty()) {
      return left;
    }
    if (left instanceof Condition) {
      throw new SourceException(tokens.peek().at(), "only integers can be compared");
    }
    int at = tokens.take().at();
    Bexp comparison = new Bexp.Compare(value(left).finish(), relation.get(), aexp(), at);
    if (relation().isPresent()) {
      throw new SourceException(
          tokens.peek().at(), "comparisons do not chain; join them with 'and'");
    }
    return new Condition(comparison);
  }

  private Term sum() {
    return chain(true);
  }

  private Term chain(boolean additive) {
    Term left = additive ? chain(false) : factor();
    for (Optional<Operator> operator = operator();
        operator.isPresent() && operator.get().isAdditive() == additive;
        operator = operator()) {
      Value chain = value(left);
      int at = tokens.take().at();
      Aexp right = value(additive ? chain(false) : factor()).finish();
      chain.links().add(new Aexp.Link(operator.get(), right, at));
    }
    return left;
  }

  private Term factor() {
    int at = tokens.peek().at();
    return switch (tokens.peek().kind()) {
      case INTEGER -> new Value(new Aexp.Num(tokens.integer(), at));
      case NAME -> new Value(new Aexp.Var(tokens.take().text(), at));
      case TRUE, FALSE -> new Condition(new Bexp.Bool(tokens.take().kind() == Kind.TRUE, at));
      case MINUS -> minus();
      case OPEN -> parenthesized();
      default -> throw tokens.expected("an expression");
    };
  }

  /** A minus sign before a literal belongs to the literal, as in the papers' {@code N -1}. */
  private Term minus() {
    int at = tokens.take().at();
    if (tokens.at(Kind.INTEGER)) {
      return new Value(new Aexp.Num(tokens.integer().negate(), at));
    }
    return new Value(new Aexp.Neg(value(prefixed(at, this::factor)).finish(), at));
  }

  /** Reads the operand of a prefix operator. With its parenthesis, if any, that is one level. */
  private Term prefixed(int at, Supplier<Term> operand) {
    if (tokens.at(Kind.OPEN)) {
      return operand.get();
    }
    tokens.enter(at);
    Term term = operand.get();
    tokens.leave();
    return term;
  }

  private Term parenthesized() {
    tokens.enter(tokens.take().at());
    Term inside = junction(Bexp.Connective.OR);
    tokens.expect(Kind.CLOSE);
    tokens.leave();
    return inside;
  }

  private static Value value(Term term) {
    if (term instanceof Condition condition) {
      throw new SourceException(
          condition.value().at(), "expected an integer expression but found a condition");
    }
    return (Value) term;
  }

  private Bexp condition(Term term) {
    if (term instanceof Condition condition) {
      return condition.value();
    }
    throw tokens.expected("a comparison such as '<' or '='");
  }

  private Optional<Operator> operator() {
    return switch (tokens.peek().kind()) {
      case PLUS -> Optional.of(Operator.ADD);
      case MINUS -> Optional.of(Operator.SUB);
      case STAR -> Optional.of(Operator.MUL);
      case SLASH -> Optional.of(Operator.QUOT);
      case PERCENT -> Optional.of(Operator.REM);
      case DIV -> Optional.of(Operator.DIV);
      case MOD -> Optional.of(Operator.MOD);
      default -> Optional.empty();
    };
  }

  private Optional<Relation> relation() {
    return switch (tokens.peek().kind()) {
      case EQ -> Optional.of(Relation.EQ);
      case NE -> Optional.of(Relation.NE);
      case LT -> Optional.of(Relation.LT);
      case LE -> Optional.of(Relation.LE);
      case GT -> Optional.of(Relation.GT);
      case GE -> Optional.of(Relation.GE);
      default -> Optional.empty();
    };
  }
}
