package imp.frontend.parser.expression;

import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Linkage;
import imp.frontend.parser.scope.Mention;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads what the binary operators join: literals, variables, calls and cells, with their prefixes.
 */
record OperandParser(
    Tokens tokens,
    NestingDepth nesting,
    Scope scope,
    Misreadings misreadings,
    CourseOperands courses,
    ExpressionParser expressions) {
  PartialExpression factor() {
    return tokens.hasCourseForms() ? courses.withPostfix(indexed()) : indexed();
  }

  /** Reads an operand with its indices, each of which is a level of nesting. */
  PartialExpression indexed() {
    PartialExpression operand = primary();
    int depth = nesting.depth();
    while (tokens.at(TokenKind.OPEN_BRACKET) && !tokens.peek().startsLine()) {
      Exp array = operand.asValue().finish();
      Token opener = tokens.peek();
      List<Exp> indices = bracketed(TokenKind.CLOSE_BRACKET);
      if (indices.size() != 1) {
        throw new SourceException(opener.at(), "an array takes one index; write 'a[i][j]' for two");
      }
      operand = new PartialExpression.Value(new Exp.Index(array, indices.get(0), opener.at()));
      nesting.enter(opener.at());
    }
    nesting.returnTo(depth);
    return operand;
  }

  private PartialExpression primary() {
    Optional<Exp> added = tokens.hasCourseForms() ? courses.accept() : Optional.empty();
    if (added.isPresent()) {
      return new PartialExpression.Value(added.get());
    }
    int at = tokens.peek().at();
    Token before = tokens.previous();
    IsabelleTerms terms = new IsabelleTerms(tokens, scope, expressions);
    if (tokens.at(TokenKind.INTEGER) || tokens.at(TokenKind.DECIMAL)) {
      return literal(false, at);
    } else if (tokens.accept(TokenKind.MINUS)) {
      misreadings.checkMinus(before, tokens);
      // A minus sign before a literal belongs to the literal, as in the papers' N -1.
      return tokens.at(TokenKind.INTEGER) || tokens.at(TokenKind.DECIMAL)
          ? literal(true, at)
          : new PartialExpression.Value(
              new Exp.Neg(expressions.asValue(expressions.prefixed(at, false)).finish(), at));
    } else if (tokens.accept(TokenKind.STAR)) {
      Exp pointer = expressions.prefixed(at, false).asValue().finish();
      if (pointer instanceof Exp.Step) {
        throw new SourceException(pointer.at(), "arithmetic on pointers is not supported");
      }
      return new PartialExpression.Value(new Exp.Dereference(pointer, at));
    } else if (tokens.at(TokenKind.OPEN_BRACKET)
        || (tokens.at(TokenKind.BOX) && tokens.peek().text().equals("[]"))) {
      return new PartialExpression.Value(arrayLiteral());
    } else if (tokens.at(TokenKind.OPEN)) {
      return expressions.parenthesized();
    } else if (expressions.atKeyword(TokenKind.TRUE) || expressions.atKeyword(TokenKind.FALSE)) {
      return new PartialExpression.Condition(
          new Cond.Bool(tokens.take().kind() == TokenKind.TRUE, at));
    } else if (terms.atTerm() && !tokens.atCall()) {
      return terms.term();
    }
    return new PartialExpression.Value(variable());
  }

  private PartialExpression literal(boolean negative, int at) {
    if (tokens.at(TokenKind.DECIMAL)) {
      return new PartialExpression.Value(
          scope.real(negative ? tokens.decimal().negate() : tokens.decimal(), at));
    }
    return new PartialExpression.Value(
        new Exp.Num(negative ? tokens.integer().negate() : tokens.integer(), at));
  }

  /** Reads what begins with a name: a variable, a call, or in an annotation {@code old(x)}. */
  private Exp variable() {
    Token name = tokens.peek();
    // A keyword at the start of a line more likely follows an operand that was left out.
    boolean isKeyword =
        name.kind() != TokenKind.NAME
            && name.kind() != TokenKind.QUOTED_NAME
            && name.startsLine()
            && !tokens.vocabulary().usesAsVariable(name)
            && !tokens.atCall()
            && !(tokens.second().kind() == TokenKind.COMMA && tokens.atAssignment());
    if (tokens.at(TokenKind.STRING)) {
      throw new SourceException(
          name.at(), "strings as values are not supported; only 'print' takes one");
    } else if (!name.canBeName() || isKeyword) {
      throw tokens.expected("an expression");
    }
    Token before = tokens.previous();
    tokens.take();
    if (expressions.inAnnotation()
        && name.text().equals("old")
        && tokens.at(TokenKind.OPEN)
        && (tokens.second().canBeName() || !tokens.peek().startsLine())) {
      nesting.enter(tokens.take().at());
      Exp old =
          tokens.peek().canBeName() && tokens.second().kind() == TokenKind.CLOSE
              ? new Exp.Old(expressions.use(tokens.take()), name.at())
              : scope.withinOld(expressions::enclosedValue);
      nesting.leave();
      tokens.expect(TokenKind.CLOSE);
      return old;
    }
    if (tokens.at(TokenKind.OPEN) && !tokens.peek().startsLine()) {
      return call(name);
    } else if (!scope.isBound(name.text()) && !tokens.at(TokenKind.OPEN_BRACKET)) {
      misreadings.checkVariable(before, name);
      if (tokens.hasCourseForms()
          && !expressions.inAnnotation()
          && tokens.vocabulary().procedures().contains(name.text())) {
        misreadings.noteNamesakeOfProcedure(name);
      }
    }
    return scope.isOld(name.text())
        ? new Exp.Old(expressions.use(name), name.at())
        : new Exp.Var(expressions.use(name), name.at());
  }

  /** Reads the arguments after a name. */
  private Exp call(Token name) {

    if (tokens.vocabulary().definesFunction(name.text())) {
      if (expressions.inAnnotation()) {
        scope.mentions().add(name, Mention.Kind.SPECIFICATION_FUNCTION, false);
        return new Exp.Call(name.text(), bracketed(TokenKind.CLOSE), name.at());
      } else if (!tokens.vocabulary().procedures().contains(name.text())) {
        throw new SourceException(
            name.at(),
            name.describe()
                + " is a specification function, which only clauses such as 'ensures' and 'invariant' can use");
      }
    }
    boolean isBuiltin = Builtin.named(name.text()).isPresent();
    boolean isDefined =
        (!isBuiltin || tokens.hasCourseForms())
            && tokens.vocabulary().procedures().contains(name.text());
    if (!isBuiltin && !isDefined) {
      throw SyntaxErrors.unknownProcedure(tokens, name);
    } else if (!name.text().equals(Builtin.LEN.spelling())) {
      refuseInAnnotation(name.at());
    }
    Optional<Linkage> callee = isDefined ? scope.call(name, true) : Optional.empty();
    return new Exp.Call(
        callee.map(Linkage::name).orElse(name.text()), bracketed(TokenKind.CLOSE), name.at());
  }

  private Exp arrayLiteral() {
    int at = tokens.peek().at();
    refuseInAnnotation(at);
    return new Exp.ArrayLiteral(
        tokens.accept(TokenKind.BOX) ? List.of() : bracketed(TokenKind.CLOSE_BRACKET), at);
  }

  private void refuseInAnnotation(int at) {
    if (expressions.inAnnotation()) {
      throw Desugarer.effectInAnnotation(at);
    }
  }

  /** Reads an opener, any number of values with commas between them, and the closer. */
  private List<Exp> bracketed(TokenKind closer) {
    Token opener = tokens.take();
    nesting.enter(opener.at());
    List<Exp> values = new ArrayList<>();
    if (!tokens.at(closer)) {
      do {
        values.add(expressions.enclosedValue());
      } while (tokens.accept(TokenKind.COMMA));
    }
    if (!tokens.accept(closer)) {
      throw SyntaxErrors.unclosed(tokens, opener, closer);
    }
    nesting.leave();
    return List.copyOf(values);
  }
}
