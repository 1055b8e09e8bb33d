package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.expression.ExpressionParser;
import imp.frontend.parser.expression.Misreadings;
import imp.frontend.parser.expression.NestingDepth;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.parser.scope.Mentions;
import imp.frontend.parser.scope.Resolution;
import imp.frontend.parser.scope.Scope;
import imp.frontend.text.SourceException;

/**
 * Reads expressions that stand within another notation, such as M0 code, as core trees. Use it on a
 * {@link DeepStack}.
 */
public final class CoreExpressionParser {
  private final ExpressionParser parser;

  public CoreExpressionParser(Tokens tokens) {
    parser =
        new ExpressionParser(
            tokens,
            new NestingDepth(),
            new Scope(tokens, Resolution.NONE, new Mentions(false)),
            SourceLayout.none(),
            new Misreadings());
  }

  public Aexp aexp() {
    Aexp expression = Desugarer.desugar(parser.expression());
    refuseArrays(expression);
    return expression;
  }

  public Bexp bexp() {
    Bexp condition = Desugarer.desugar(parser.condition());
    Walk.sides(condition).forEach(CoreExpressionParser::refuseArrays);
    return condition;
  }

  private static void refuseArrays(Aexp expression) {
    Walk.expressions(
        expression,
        part -> {
          if (part instanceof Aexp.Load || part instanceof Aexp.Length) {
            throw new SourceException(part.at(), "arrays are not supported in this notation");
          }
        });
  }
}
