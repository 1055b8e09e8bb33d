package imp.frontend.parser;

import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.surface.Block;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.Optional;

/**
 * Picks the rule for the next statement by its first token, and has the rules for loops with a
 * test.
 */
final class StatementParser {
  private final ParseState state;
  private final Tokens tokens;
  private final BlockParser blocks;
  private final ProcedureParser procedures;
  private final DeclarationParser declarations;
  private final ForParser forLoops;
  private final CourseForms courses;

  StatementParser(ParseState state, BlockParser blocks) {
    this.state = state;
    this.tokens = state.tokens;
    this.blocks = blocks;
    this.procedures = new ProcedureParser(state, blocks);
    this.declarations = new DeclarationParser(state, blocks);
    this.forLoops = new ForParser(state, blocks);
    this.courses = new CourseForms(state, blocks);
  }

  /** Adds the next statement. A group may add several, and a declaration or a clause none. */
  void read(List<Stmt> into) {
    if (tokens.atAssignment()) {
      into.add(state.assignments.assignment());
      return;
    } else if (tokens.atCall()) {
      into.add(new CallParser(state).call());
      return;
    } else if (state.annotations.acceptContract(
            state.nesting.depth() == 0, state.isBeforeStatements())
        || (tokens.hasCourseForms() && courses.accept(into))) {
      return;
    }
    switch (tokens.peek().kind()) {
      case IF -> into.add(ConditionalParser.read(state, blocks));
      case WHILE -> into.add(whileLoop());
      case REPEAT -> into.add(repeatLoop());
      case DO -> into.add(doWhileLoop());
      case OPEN, OPEN_BRACE, BEGIN -> blocks.group(into);
      case BREAK -> into.add(state.loops.readBreak());
      case CONTINUE -> state.loops.readContinue(into);
      case INT, REAL -> declarations.read(into);
      case NAME -> afterContextualKeyword(into);
      case STAR -> throw unfinishedAssignment();
      default -> state.simple.read(into);
    }
  }

  /** Reads a statement that begins with a name, and is neither an assignment nor a call. */
  private void afterContextualKeyword(List<Stmt> into) {
    Token first = tokens.peek();
    if (tokens.second().kind() == TokenKind.COMMA
        || (tokens.second().kind() == TokenKind.OPEN_BRACKET
            && Word.of(first).isEmpty()
            && tokens.second().at() == first.end())) {
      throw unfinishedAssignment();
    } else if (tokens.second().kind() == TokenKind.OPEN
        && Builtin.named(first.text()).isPresent()) {
      throw new SourceException(first.at(), "the value of " + first.describe() + " must be used");
    }
    switch (Word.of(first).orElseThrow(() -> SyntaxErrors.noCommand(tokens))) {
      case PROC -> procedures.definition(into);
      case RETURN -> into.add(procedures.returnFrom());
      case FOR -> forLoops.read(into);
      case ASSUME -> into.add(state.simple.assume());
      case HAVOC -> into.add(state.simple.havoc());
      case HALT -> into.add(new Stmt.Halt(tokens.take().at()));
      case GLOBAL ->
          throw new SourceException(
              first.at(), first.describe() + " belongs just after the parameters of a procedure");
      case DEFINE, TO, DOWNTO, IN -> throw tokens.expected("a command");
    }
  }

  /** The error for places that no assignment follows. A mistake within them is thrown first. */
  private SourceException unfinishedAssignment() {
    do {
      state.expressions.operand();
    } while (tokens.accept(TokenKind.COMMA));
    return tokens.expected(tokens.vocabulary().spell(TokenKind.ASSIGN));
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
    Cond condition = state.expressions.finalCondition();
    return new Stmt.DoWhile(
        clauses.isEmpty() ? trailingClauses() : clauses, body, condition, keyword.at());
  }

  /** Reads the clauses after <code>do { c } while (b)</code>, where a semicolon may come first. */
  private LoopClauses trailingClauses() {
    Token before = tokens.previous();
    tokens.accept(TokenKind.SEMICOLON);
    if (tokens.hasCourseForms() && state.annotations.atLoopClause()) {
      return state.annotations.loopClauses();
    }
    tokens.resumeAfter(before);
    return LoopClauses.NONE;
  }

  private Block loopBody(Token keyword, boolean isClosed) {
    return blocks.loopBody(keyword, isClosed, EnclosingLoops.Step.NONE);
  }
}
