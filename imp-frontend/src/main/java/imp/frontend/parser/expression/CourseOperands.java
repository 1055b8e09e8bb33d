package imp.frontend.parser.expression;

import imp.frontend.core.Operator;
import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the operands that courses add: steps, {@code read()}, and their ways with arrays. */
record CourseOperands(
    Tokens tokens,
    NestingDepth nesting,
    Scope scope,
    SourceLayout layout,
    ExpressionParser expressions) {
  /** Reads one, if one comes next. An annotation may have only {@code len a}. */
  Optional<Exp> accept() {
    Token first = tokens.peek();
    Token second = tokens.second();
    refuseOperandOfC(first);
    if (atLength()) {
      tokens.take();
      return Optional.of(Builtin.LEN.call(List.of(operandAfter(first)), first.at()));
    } else if (expressions.inAnnotation() || tokens.atCall()) {
      return Optional.empty();
    } else if (tokens.steps().atPrefix()) {
      Operator operator = tokens.steps().take();
      // Each sign is a level of nesting, as it is when they are two minus signs.
      nesting.enter(first.at());
      Exp place = operandAfter(first);
      nesting.leave();
      return Optional.of(step(place, operator, true, first.at()));
    } else if (tokens.at(TokenKind.OPEN_BRACE)) {
      return Optional.of(elementsInBraces());
    } else if (second.kind() != TokenKind.OPEN || second.startsLine()) {
      return Optional.empty();
    } else if (tokens.at(TokenKind.READ) && tokens.after(second).kind() == TokenKind.CLOSE) {
      tokens.resumeAfter(tokens.after(second));
      return Optional.of(layout.noteLifted(new Exp.Input(first.at())));
    }
    return CourseWord.MALLOC.matches(first) ? Optional.of(malloc()) : Optional.empty();
  }

  /** Elsewhere, {@code 'a'} is the variable {@code a}. */
  private void refuseOperandOfC(Token first) {
    if (first.kind() == TokenKind.AND && first.text().equals("&")) {
      throw new SourceException(first.at(), "the address of a variable is not supported");
    } else if (first.kind() == TokenKind.QUOTED_NAME
        && first.end() - first.at() == "'a'".length()
        && tokens.looksLikeC()) {
      throw new SourceException(
          first.at(), "characters are not supported; write " + (int) first.text().charAt(0));
    }
  }

  /** Reads the step after an operand, if there is one. In {@code if (b) ++x}, there is none. */
  PartialExpression withPostfix(PartialExpression operand) {
    Token sign = tokens.peek();
    if (expressions.inAnnotation()
        || tokens.previous().kind() == TokenKind.CLOSE
        || !tokens.steps().isPostfix(sign)) {
      return operand;
    }
    return new PartialExpression.Value(
        step(operand.asValue().finish(), tokens.steps().take(), false, sign.at()));
  }

  private Exp step(Exp place, Operator operator, boolean isPrefix, int at) {
    if (place instanceof Exp.Var variable) {
      scope.noteStepped(variable.name());
    } else if (!(place instanceof Exp.Index)) {
      throw new SourceException(at, "only a variable or a cell can be stepped");
    }
    return layout.noteLifted(new Exp.Step(place, operator, isPrefix, at));
  }

  /** In {@code for i := len to n}, the word is a variable. */
  private boolean atLength() {
    Token array = tokens.second();
    return tokens.at(TokenKind.NAME)
        && tokens.peek().text().equals(Builtin.LEN.spelling())
        && array.kind() == TokenKind.NAME
        && !array.startsLine()
        && Word.of(array).isEmpty()
        && Stream.of(
                CourseWord.UPTO, CourseWord.IS, CourseWord.INV, CourseWord.PRE, CourseWord.POST)
            .noneMatch(word -> word.matches(array));
  }

  private Exp operandAfter(Token prefix) {
    return expressions.prefixed(prefix.at(), false).asValue().finish();
  }

  /** <code>{1; 2; 3;}</code> or <code>{1, 2, 3}</code>. */
  private Exp elementsInBraces() {
    Token opener = tokens.take();
    nesting.enter(opener.at());
    List<Exp> elements = new ArrayList<>();
    boolean isSeparated = true;
    while (isSeparated && !tokens.at(TokenKind.CLOSE_BRACE)) {
      elements.add(expressions.enclosedValue());
      isSeparated = tokens.accept(TokenKind.COMMA) || tokens.accept(TokenKind.SEMICOLON);
    }
    tokens.expect(TokenKind.CLOSE_BRACE);
    nesting.leave();
    return new Exp.ArrayLiteral(List.copyOf(elements), opener.at());
  }

  /** {@code malloc(int, rows, columns)}. C's own, which counts bytes, is refused. */
  private Exp malloc() {
    Token keyword = tokens.take();
    nesting.enter(tokens.take().at());
    if (!CourseWord.isType(tokens.peek()) || tokens.second().kind() != TokenKind.COMMA) {
      throw new SourceException(keyword.at(), "an array is made by 'malloc(int, n)' or 'array(n)'");
    }
    tokens.take();
    List<Exp> sizes = new ArrayList<>();
    while (tokens.accept(TokenKind.COMMA)) {
      sizes.add(expressions.enclosedValue());
    }
    tokens.expect(TokenKind.CLOSE);
    nesting.leave();
    return expressions.tables().make(sizes, keyword.at());
  }
}
