package imp.frontend.parser;

import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Block;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.Optional;

/** Picks the rule for the next statement by its first token, and has the rules for loops. */
final class StatementParser {
  private final ParseState state;
  private final Tokens tokens;
  private final BlockParser blocks;
  private final SimpleStatements simple;
  private int enclosingLoops;

  StatementParser(ParseState state, BlockParser blocks) {
    this.state = state;
    this.tokens = state.tokens;
    this.blocks = blocks;
    this.simple = new SimpleStatements(tokens, state.expressions, state.scope);
  }

  /** Adds the next statement. A group may add several, and a declaration or a clause none. */
  void read(List<Stmt> into) {
    if (tokens.atAssignment()) {
      into.add(simple.assignment());
      return;
    }
    if (state.annotations.acceptContract(state.nesting.depth() == 0, state.topLevel.isEmpty())) {
      return;
    }
    switch (tokens.peek().kind()) {
      case IF -> into.add(ConditionalParser.read(state, blocks));
      case WHILE -> into.add(whileLoop());
      case REPEAT -> into.add(repeatLoop());
      case DO -> into.add(doWhileLoop());
      case OPEN, OPEN_BRACE, BEGIN -> blocks.group(into);
      case BREAK -> into.add(new Stmt.Break(takeInsideLoop().at()));
      case CONTINUE -> into.add(new Stmt.Continue(takeInsideLoop().at()));
      default -> simple.read(into, enclosingLoops > 0);
    }
  }

  private Token takeInsideLoop() {
    Token keyword = tokens.take();
    if (enclosingLoops == 0) {
      throw new SourceException(keyword.at(), keyword.describe() + " is not inside a loop");
    }
    return keyword;
  }

  private Stmt whileLoop() {
    Token keyword = tokens.take();
    Cond condition = state.expressions.condition();
    boolean mayOmitDo = blocks.wasParenthesized(keyword);
    LoopClauses clauses = state.annotations.loopClauses();
    boolean introduced = blocks.takeIntroducer(TokenKind.DO, mayOmitDo);
    boolean isClosed = blocks.atClosedBody(introduced, state.grammar.closesLoops());
    if (state.grammar.closesLoops() && tokens.previous().kind() == TokenKind.DO) {
      Optional<Clause> invariant = state.annotations.bracedInvariant();
      if (invariant.isPresent()) {
        clauses = clauses.withInvariant(invariant.get());
        isClosed = true;
      } else if (!isClosed) {
        // Any braces here are the whole body, so they cannot be an invariant.
        state.claims.settleAsBlock(tokens.peek());
      }
    }
    Block body = loopBody(keyword, isClosed);
    if (isClosed) {
      blocks.close(keyword, TokenKind.DONE);
    }
    return new Stmt.While(condition, clauses, body, keyword.at());
  }

  private Stmt repeatLoop() {
    Token keyword = tokens.take();
    LoopClauses clauses = state.annotations.loopClauses();
    Block body = loopBody(keyword, true);
    blocks.close(keyword, TokenKind.UNTIL);
    return new Stmt.Repeat(clauses, body, state.expressions.finalCondition(), keyword.at());
  }

  private Stmt doWhileLoop() {
    Token keyword = tokens.take();
    LoopClauses clauses = state.annotations.loopClauses();
    if (!tokens.peek().kind().opensGroup()) {
      throw new SourceException(keyword.at(), "expected a command but found " + keyword.describe());
    }
    Block body = loopBody(keyword, false);
    blocks.close(keyword, TokenKind.WHILE);
    return new Stmt.DoWhile(clauses, body, state.expressions.finalCondition(), keyword.at());
  }

  private Block loopBody(Token keyword, boolean isClosed) {
    enclosingLoops++;
    Block body = isClosed ? blocks.closedBody(keyword) : blocks.openBody(keyword, keyword);
    enclosingLoops--;
    return body;
  }
}
