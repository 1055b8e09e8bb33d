package imp.frontend.parser;

import imp.frontend.core.Type;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.surface.Block;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * Reads what begins with {@code int}, {@code real} or {@code var}: declarations, or a local block.
 */
record DeclarationParser(ParseState state, BlockParser blocks) {
  /**
   * Reads {@code int x, y = e}, which adds a statement for each value, or {@code var x := e in c
   * end}.
   */
  void read(List<Stmt> into, boolean inLoop) {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (tokens.at(TokenKind.SEMICOLON)) {
      return;
    }
    do {
      boolean mayBeLocal =
          tokens.previous().equals(keyword) && keyword.text().equalsIgnoreCase("var");
      Token name = name();
      Optional<Stmt> initial =
          tokens.at(TokenKind.ASSIGN) || tokens.at(TokenKind.EQ)
              ? Optional.of(state.assignments.assignmentTo(name, state.expressions::initialiser))
              : Optional.empty();
      if (mayBeLocal
          && initial.isPresent()
          && initial.get() instanceof Stmt.Assign assign
          && tokens.accept(Word.IN)) {
        into.add(localBlock(keyword, assign));
        return;
      }
      Type type = declare(keyword, name);
      // A variable that is declared within a loop is set to zero each time.
      initial
          .or(() -> inLoop ? Optional.of(zeroing(name, type)) : Optional.empty())
          .ifPresent(into::add);
    } while (tokens.accept(TokenKind.COMMA));
  }

  private Token name() {
    Tokens tokens = state.tokens;
    if (tokens.second().kind() == TokenKind.OPEN_BRACKET) {
      throw new SourceException(tokens.peek().at(), "an array is made by 'a := array(n)'");
    } else if (tokens.second().kind() == TokenKind.OPEN && !tokens.second().startsLine()) {
      throw new SourceException(
          tokens.peek().at(), "a procedure is written 'proc f(a, b) ... end'");
    }
    return state.simple.name();
  }

  private Stmt localBlock(Token keyword, Stmt.Assign initial) {
    Block body = state.scope.withBound(initial.name(), () -> blocks.closedBody(keyword));
    blocks.close(keyword, TokenKind.END);
    return new Stmt.Local(initial.name(), initial.value(), body, keyword.at());
  }

  private Type declare(Token keyword, Token name) {
    if (state.scope.inProcedure()) {
      throw new SourceException(
          keyword.at(),
          "a procedure's variables are local without a declaration; assign "
              + name.describe()
              + ", or write 'var x := e in ... end'");
    }
    Type type = keyword.kind() == TokenKind.INT ? Type.INT : Type.REAL;
    state.scope.declare(name, type);
    return type;
  }

  private static Stmt zeroing(Token name, Type type) {
    int at = name.at();
    Exp zero =
        type == Type.INT ? new Exp.Num(BigInteger.ZERO, at) : new Exp.Real(BigDecimal.ZERO, at);
    return new Stmt.Assign(name.text(), zero, at);
  }
}
