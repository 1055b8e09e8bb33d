package imp.frontend.syntax;

import imp.frontend.text.SourceException;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Bexp;
import imp.frontend.tree.Operator;
import imp.frontend.tree.Relation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * Reads expressions that are written with Isabelle's constructors: {@code Plus (V ''x'') (N 1)}.
 */
record IsabelleTerms(Tokens tokens, Scope scope, ExpressionParser arguments) {
  private static final Map<String, Operator> OPERATORS =
      Map.of(
          "Plus", Operator.ADD, "Minus", Operator.SUB, "Times", Operator.MUL, "Mult", Operator.MUL);
  private static final Map<String, Relation> RELATIONS =
      Map.of("Less", Relation.LT, "Eq", Relation.EQ, "Le", Relation.LE);

  /** Whether the word is a constructor, as the token after it would not fit a variable. */
  static boolean begins(Token word, Token next) {
    Kind kind = next.kind();
    if (word.kind() != Kind.NAME && word.kind() != Kind.AND && word.kind() != Kind.OR) {
      return false;
    }
    return switch (word.text()) {
      case "N", "Ic", "Rc" ->
          kind == Kind.INTEGER || kind == Kind.DECIMAL || (kind == Kind.OPEN && !next.startsLine());
      case "V" ->
          !next.startsLine()
              && (kind == Kind.QUOTED_NAME || kind == Kind.STRING || kind == Kind.NAME);
      case "B", "Bc" -> kind == Kind.TRUE || kind == Kind.FALSE;
      default ->
          kind == Kind.OPEN
              && !next.startsLine()
              && (OPERATORS.containsKey(word.text()) || RELATIONS.containsKey(word.text()));
    };
  }

  boolean comeNext() {
    Token word = tokens.peek();
    Token next = tokens.second();
    if (word.kind() == Kind.AND || word.kind() == Kind.OR) {
      return next.kind() == Kind.OPEN && (word.text().equals("And") || word.text().equals("Or"));
    }
    // Only the rest of the file tells "N -1" from a variable less one, or "Plus" from one at a
    // line's end.
    boolean negative =
        word.text().equals("N")
            && next.kind() == Kind.MINUS
            && tokens.after(next).kind() == Kind.INTEGER
            && tokens.after(next).at() == next.end();
    boolean wrapped =
        next.kind() == Kind.OPEN
            && (OPERATORS.containsKey(word.text()) || RELATIONS.containsKey(word.text()));
    return begins(word, next)
        || (word.kind() == Kind.NAME
            && (negative || wrapped)
            && tokens.vocabulary().hasIsabelleTerms());
  }

  Term term() {
    Token constructor = tokens.take();
    String name = constructor.text();
    int at = constructor.at();
    Operator operator = OPERATORS.get(name);
    Relation relation = RELATIONS.get(name);
    if (operator != null) {
      Term.Value left = arguments.argument().asValue();
      left.links().add(new Aexp.Link(operator, value(), at));
      return left;
    } else if (relation != null) {
      return new Term.Condition(new Bexp.Compare(value(), relation, value(), at));
    }
    return switch (name) {
      case "V" -> new Term.Value(new Aexp.Var(scope.use(tokens.take()), at));
      case "And", "Or" ->
          new Term.Condition(
              Bexp.junction(
                  name.equals("And") ? Bexp.Connective.AND : Bexp.Connective.OR,
                  List.of(condition(), condition())));
      case "B", "Bc" -> arguments.argument();
      default -> literal(constructor);
    };
  }

  private Term literal(Token constructor) {
    Aexp value = value();
    if (value instanceof Aexp.Num integer && constructor.text().equals("Rc")) {
      return new Term.Value(scope.real(new BigDecimal(integer.value()), value.at()));
    } else if (value instanceof Aexp.Num || value instanceof Aexp.Real) {
      return new Term.Value(value);
    }
    throw new SourceException(value.at(), "expected a literal after " + constructor.describe());
  }

  private Aexp value() {
    return arguments.argument().asValue().finish();
  }

  private Bexp condition() {
    return arguments.argument().asCondition(tokens);
  }
}
