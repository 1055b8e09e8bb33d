package imp.frontend.parser;

import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.expression.ExpressionParser;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.List;

/** Reads the statements that have no statements inside them, other than assignments. */
record SimpleStatements(Tokens tokens, ExpressionParser expressions, Scope scope) {
  /** Reads the next one. {@code read a, b} adds two statements. */
  void read(List<Stmt> into) {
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

      default -> throw SyntaxErrors.noCommand(tokens);
    }
  }

  Stmt assume() {
    int at = tokens.take().at();
    return new Stmt.Assume(expressions.finalCondition(), at);
  }

  Stmt havoc() {
    int at = tokens.take().at();
    return new Stmt.Havoc(scope.use(name()), at);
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
    while (depth > 0
        && token.kind() != TokenKind.EOF
        && (depth > 1 || token.kind() != TokenKind.COMMA)) {
      depth +=
          switch (token.kind()) {
            case OPEN, OPEN_BRACKET -> 1;
            case CLOSE, CLOSE_BRACKET -> -1;
            default -> 0;
          };
      token = tokens.after(token);
    }
    return depth > 0 && token.kind() == TokenKind.COMMA;
  }

  /** Takes the name of a variable, where a cell cannot stand. */
  Token name() {
    if (!tokens.atName()) {
      throw tokens.at(TokenKind.BOX)
          ? new SourceException(tokens.peek().at(), "an array is made by 'a := array(n)'")
          : tokens.expected("a name");
    }
    Token name = tokens.take();
    if (tokens.at(TokenKind.OPEN_BRACKET) && !tokens.peek().startsLine()) {
      throw new SourceException(
          tokens.peek().at(), "only a whole variable can stand here, and not a cell");
    }
    return name;
  }
}
