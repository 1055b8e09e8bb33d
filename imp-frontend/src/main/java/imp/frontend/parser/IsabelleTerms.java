package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.lexer.IsabelleConstructors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.util.List;

/**
 * Reads expressions that are written with Isabelle's constructors: {@code Plus (V ''x'') (N 1)}.
 */
record IsabelleTerms(Tokens tokens, Scope scope, ExpressionParser arguments) {

  boolean comeNext() {
    Token word = tokens.peek();
    Token next = tokens.second();
    if (word.kind() == TokenKind.AND || word.kind() == TokenKind.OR) {
      return next.kind() == TokenKind.OPEN
          && (word.text().equals("And") || word.text().equals("Or"));
    }
    // Only the rest of the file tells "N -1" from a variable less one, or "Plus" from one at a
    // line's end.
    boolean negative =
        word.text().equals("N")
            && next.kind() == TokenKind.MINUS
            && tokens.after(next).kind() == TokenKind.INTEGER
            && tokens.after(next).at() == next.end();
    boolean wrapped =
        next.kind() == TokenKind.OPEN
            && (IsabelleConstructors.OPERATORS.containsKey(word.text())
                || IsabelleConstructors.RELATIONS.containsKey(word.text()));
    return IsabelleConstructors.begins(word, next)
        || (word.kind() == TokenKind.NAME
            && (negative || wrapped)
            && tokens.vocabulary().hasIsabelleTerms());
  }

  PartialExpression term() {
    Token constructor = tokens.take();
    String name = constructor.text();
    int at = constructor.at();
    Operator operator = IsabelleConstructors.OPERATORS.get(name);
    Relation relation = IsabelleConstructors.RELATIONS.get(name);
    if (operator != null) {
      PartialExpression.Value left = arguments.argument().asValue();
      left.links().add(new Aexp.Link(operator, value(), at));
      return left;
    } else if (relation != null) {
      return new PartialExpression.Condition(new Bexp.Compare(value(), relation, value(), at));
    }
    return switch (name) {
      case "V" -> new PartialExpression.Value(new Aexp.Var(scope.use(tokens.take()), at));
      case "And", "Or" ->
          new PartialExpression.Condition(
              Bexp.junction(
                  name.equals("And") ? Bexp.Connective.AND : Bexp.Connective.OR,
                  List.of(condition(), condition())));
      case "B", "Bc" -> arguments.argument();
      default -> literal(constructor);
    };
  }

  private PartialExpression literal(Token constructor) {
    Aexp value = value();
    if (value instanceof Aexp.Num integer && constructor.text().equals("Rc")) {
      return new PartialExpression.Value(scope.real(new BigDecimal(integer.value()), value.at()));
    } else if (value instanceof Aexp.Num || value instanceof Aexp.Real) {
      return new PartialExpression.Value(value);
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
