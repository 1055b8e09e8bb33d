package imp.frontend.parser;

import imp.frontend.core.Operator;
import imp.frontend.core.Type;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Reads the statements that have no statements inside them, and declarations. */
record SimpleStatements(Tokens tokens, ExpressionParser expressions, Scope scope) {
  /** Reads the next one. {@code read a, b} adds two statements, and {@code int x} may add none. */
  void read(List<Stmt> into, boolean inLoop) {
    int at = tokens.peek().at();
    switch (tokens.peek().kind()) {
      case SKIP -> into.add(new Stmt.Skip(tokens.take().at()));
      case DIVERGE -> into.add(new Stmt.Diverge(tokens.take().at()));
      case ASSERT -> {
        tokens.take();
        into.add(new Stmt.Assert(expressions.finalCondition(), at));
      }
      case READ -> reads(into);
      case PRINT -> prints(into);
      case INT, REAL -> declarations(into, inLoop);
      default -> throw SyntaxErrors.noCommand(tokens);
    }
  }

  Stmt assignment() {
    return assignmentTo(tokens.take());
  }

  private Stmt assignmentTo(Token name) {
    String target = scope.use(name);
    Token sign = tokens.take();
    if (sign.kind() == TokenKind.LT) {
      tokens.expect(TokenKind.MINUS);
    } else if (sign.text().equals("==")) {
      throw new SourceException(
          sign.at(),
          "expected "
              + tokens.vocabulary().spell(TokenKind.ASSIGN)
              + " but found '==', which compares");
    }
    Optional<Operator> operator = sign.kind().compoundOperator();
    if (operator.isPresent()) {
      return new Stmt.CompoundAssign(
          target, operator.get(), expressions.expression(), name.at(), sign.at());
    }
    return acceptRead()
        ? new Stmt.Read(target, name.at())
        : new Stmt.Assign(target, expressions.expression(), name.at());
  }

  /** Takes the right side of {@code x := read} or {@code x = read()}. */
  private boolean acceptRead() {
    Token word = tokens.peek();
    if (word.kind() != TokenKind.READ) {
      return false;
    }
    Token next = tokens.second();
    boolean called =
        next.kind() == TokenKind.OPEN
            && !next.startsLine()
            && tokens.after(next).kind() == TokenKind.CLOSE;
    if (!called
        && (!word.text().equalsIgnoreCase("read") || tokens.vocabulary().usesAsVariable(word))) {
      return false;
    }
    tokens.resumeAfter(called ? tokens.after(next) : word);
    return true;
  }

  private void reads(List<Stmt> into) {
    int at = tokens.take().at();
    boolean parenthesized = tokens.accept(TokenKind.OPEN);
    into.add(new Stmt.Read(scope.use(name()), at));
    while (tokens.accept(TokenKind.COMMA)) {
      Token name = name();
      into.add(new Stmt.Read(scope.use(name), name.at()));
    }
    if (parenthesized) {
      tokens.expect(TokenKind.CLOSE);
    }
  }

  /** {@code print a, b} is {@code print a; print b}. */
  private void prints(List<Stmt> into) {
    int at = tokens.take().at();
    boolean parenthesized = atArguments() && tokens.accept(TokenKind.OPEN);
    into.add(printItem(at));
    while (tokens.accept(TokenKind.COMMA)) {
      into.add(printItem(tokens.peek().at()));
    }
    if (parenthesized) {
      tokens.expect(TokenKind.CLOSE);
    }
  }

  private Stmt printItem(int at) {
    return tokens.at(TokenKind.STRING)
        ? new Stmt.PrintText(tokens.take().text(), at)
        : new Stmt.Print(expressions.expression(), at);
  }

  /** Tells {@code print(a, b)} and {@code print("a")} from {@code print (a + b) * c}. */
  private boolean atArguments() {
    if (!tokens.at(TokenKind.OPEN) || tokens.second().kind() == TokenKind.STRING) {
      return tokens.at(TokenKind.OPEN);
    }
    int depth = 1;
    Token token = tokens.second();
    while (depth > 0 && token.kind() != TokenKind.EOF && token.kind() != TokenKind.COMMA) {
      depth += token.kind() == TokenKind.OPEN ? 1 : token.kind() == TokenKind.CLOSE ? -1 : 0;
      token = tokens.after(token);
    }
    return depth > 0 && token.kind() == TokenKind.COMMA;
  }

  /**
   * Reads {@code int x, y = e}. A variable that is declared within a loop is set to zero each time.
   */
  private void declarations(List<Stmt> into, boolean inLoop) {
    Type type = tokens.take().kind() == TokenKind.INT ? Type.INT : Type.REAL;
    if (tokens.at(TokenKind.SEMICOLON)) {
      return;
    }
    do {
      Token name = name();
      scope.declare(name, type);
      if (tokens.at(TokenKind.ASSIGN) || tokens.at(TokenKind.EQ)) {
        into.add(assignmentTo(name));
      } else if (inLoop) {
        into.add(
            new Stmt.Assign(
                name.text(),
                type == Type.INT
                    ? new Exp.Num(BigInteger.ZERO, name.at())
                    : new Exp.Real(BigDecimal.ZERO, name.at()),
                name.at()));
      }
    } while (tokens.accept(TokenKind.COMMA));
  }

  private Token name() {
    if (!tokens.atName()) {
      throw tokens.at(TokenKind.BOX)
          ? new SourceException(tokens.peek().at(), "arrays are not supported")
          : tokens.expected("a name");
    }
    Token name = tokens.take();
    Optional<SourceException> misuse = SyntaxErrors.calledOrIndexed(tokens);
    if (misuse.isPresent()) {
      throw misuse.get();
    }
    return name;
  }
}
