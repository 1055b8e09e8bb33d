package imp.frontend.parser.expression;

import imp.frontend.core.Bexp.Connective;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.lexer.IsabelleConstructors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * Reads expressions that are written with Isabelle's constructors: {@code Plus (V ''x'') (N 1)}.
 */
record IsabelleTerms(Tokens tokens, Scope scope, ExpressionParser expressions) {

  /** Whether the next token is a constructor, and not a variable of the same name. */
  boolean atTerm() {
    Token word = tokens.peek();
    Token next = tokens.second();
    if (word.kind() == TokenKind.AND || word.kind() == TokenKind.OR) {
      return next.kind() == TokenKind.OPEN
          && (word.text().equals("And") || word.text().equals("Or"));
    }
    // "N -1" could subtract 1 from a variable N, and "Plus" at the end of a line could be a
    // variable
    // too. They are constructors only in a file that has other Isabelle terms.
    boolean negative =
        word.text().equals("N")
            && next.kind() == TokenKind.MINUS
            && tokens.after(next).kind() == TokenKind.INTEGER
            && tokens.after(next).at() == next.end();
    boolean applied = next.kind() == TokenKind.OPEN && IsabelleConstructors.isBinary(word.text());
    return IsabelleConstructors.begins(word, next)
        || (word.kind() == TokenKind.NAME
            && (negative || applied)
            && tokens.vocabulary().hasIsabelleTerms());
  }

  PartialExpression term() {
    Token constructor = tokens.take();
    String name = constructor.text();
    int at = constructor.at();
    Optional<Operator> operator = IsabelleConstructors.operator(name);
    Optional<Relation> relation = IsabelleConstructors.relation(name);
    if (operator.isPresent()) {
      PartialExpression.Value left = expressions.argument().asValue();
      left.links().add(new Exp.Link(operator.get(), value(), at));
      return left;
    } else if (relation.isPresent()) {
      return new PartialExpression.Condition(
          new Cond.Compare(value(), relation.get(), value(), at));
    }
    return switch (name) {
      case "V" -> new PartialExpression.Value(new Exp.Var(expressions.use(tokens.take()), at));
      case "And", "Or" ->
          new PartialExpression.Condition(
              Cond.junction(
                  name.equals("And") ? Connective.AND : Connective.OR,
                  List.of(condition(), condition())));
      case "B", "Bc" -> expressions.argument();
      default -> literal(constructor);
    };
  }

  private PartialExpression literal(Token constructor) {
    Exp value = value();
    if (value instanceof Exp.Num integer && constructor.text().equals("Rc")) {
      return new PartialExpression.Value(scope.real(new BigDecimal(integer.value()), value.at()));
    } else if (value instanceof Exp.Num || value instanceof Exp.Real) {
      return new PartialExpression.Value(value);
    }
    throw new SourceException(value.at(), "expected a literal after " + constructor.describe());
  }

  private Exp value() {
    return expressions.argument().asValue().finish();
  }

  private Cond condition() {
    return expressions.argument().asCondition(tokens);
  }
}
