package imp.frontend.parser;

import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.parser.expression.NestingDepth;
import imp.frontend.surface.Block;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads how statements are put together: sequences, choices, brackets, and the bodies of loops and
 * conditionals. A body is <em>closed</em> if a word such as {@code done} ends it, and <em>open</em>
 * otherwise.
 *
 * <p>Statements are added to the list of their block, so brackets within a sequence leave no node.
 */
final class BlockParser {
  /**
   * A block that has been entered: the list that takes its statements, and the depth outside it.
   */
  record Entered(List<Stmt> statements, int depth) {}

  private final ParseState state;
  private final Tokens tokens;
  private final NestingDepth nesting;
  private final IndentationChecks indentation;
  private final StatementParser statements;

  BlockParser(ParseState state) {
    this.state = state;
    this.tokens = state.tokens;
    this.nesting = state.nesting;
    this.indentation = state.indentation;
    this.statements = new StatementParser(state, this);
  }

  /** Reads statements up to the end of the block. */
  void sequence(List<Stmt> into) {
    while (!atBlockEnd()) {
      statementOrChoice(into);
      separator();
    }
  }

  /** Reads one statement. */
  void statement(List<Stmt> into) {
    statements.read(into);
  }

  /** Goes into a block, which is a level of nesting and the scope of what it declares. */
  Entered enter(List<Stmt> into, int at, boolean hasBrackets) {
    Entered block = new Entered(into, nesting.depth());
    nesting.enter(at);
    state.scope.open(at, hasBrackets);
    return block;
  }

  void leave(Entered block) {
    state.scope.close(block.statements());
    nesting.returnTo(block.depth());
  }

  /** Takes the semicolons after a statement. A line end or a closing word can stand for them. */
  void separator() {
    if (!atBlockEnd()
        && !tokens.peek().startsLine()
        && !tokens.previous().kind().closes()
        && !(tokens.hasCourseForms() && endsDefinition(tokens.previous()))
        && !(nesting.depth() == 0 && state.claims.atFinalClaim())) {
      tokens.expect(TokenKind.SEMICOLON);
    }
    while (tokens.at(TokenKind.SEMICOLON)) {
      tokens.take();
    }
  }

  private static boolean endsDefinition(Token token) {
    return token.kind() == TokenKind.DOT || token.kind() == TokenKind.SEMICOLON;
  }

  boolean atBlockEnd() {
    return tokens.peek().kind().endsBlock()
        && !tokens.atAssignment()
        && !(tokens.hasCourseForms() && tokens.atCall());
  }

  void statementOrChoice(List<Stmt> into) {
    int start = into.size();
    int at = tokens.peek().at();
    statements.read(into);
    if (!atChoice()) {
      return;
    }
    List<Stmt> first = into.subList(start, into.size());
    Block option = Block.of(first, at, Block.NO_END);
    first.clear();
    into.add(restOfChoice(option));
  }

  /** Whether the operator of a choice comes next. */
  boolean atChoice() {
    return tokens.at(TokenKind.BOX)
        || (tokens.at(TokenKind.OR) && tokens.peek().isWord() && !tokens.atAssignment());
  }

  /** Reads the options of a choice after the first. */
  Stmt restOfChoice(Block first) {
    List<Block> options = new ArrayList<>(List.of(first));
    while (atChoice()) {
      List<Stmt> option = new ArrayList<>();
      int at = tokens.take().at();
      statements.read(option);
      options.add(Block.of(option, at, Block.NO_END));
    }
    return new Stmt.Choice(List.copyOf(options), first.at());
  }

  /** Reads statements in parentheses, in braces, or between {@code begin} and {@code end}. */
  void group(List<Stmt> into) {
    Token opener = tokens.take();
    int start = into.size();
    Entered block = enter(into, opener.at(), true);
    contents(opener, into);
    leave(block);
    closeGroup(opener);
    if (into.size() == start) {
      into.add(new Stmt.Skip(opener.at()));
    }
  }

  /** Reads the statements after an opening bracket. */
  void contents(Token opener, List<Stmt> into) {
    indentation.enter(opener);
    sequence(into);
    indentation.leave();
  }

  void closeGroup(Token opener) {
    close(
        opener,
        opener.kind() == TokenKind.OPEN
            ? TokenKind.CLOSE
            : opener.kind() == TokenKind.BEGIN ? TokenKind.END : TokenKind.CLOSE_BRACE);
  }

  /** Whether the condition just read after the keyword is in parentheses, as C writes it. */
  boolean wasParenthesized(Token keyword) {
    return tokens.previous().kind() == TokenKind.CLOSE
        && !tokens.at(TokenKind.THEN)
        && tokens.after(keyword).kind() == TokenKind.OPEN;
  }

  /** Takes {@code do} or {@code then}, which C leaves out. Returns whether it was there. */
  boolean takeIntroducer(TokenKind word, boolean afterParenthesis) {
    boolean mayOmit =
        tokens.at(TokenKind.OPEN_BRACE)
            || tokens.at(TokenKind.BEGIN)
            || (afterParenthesis
                && (tokens.atAssignment()
                    || tokens.atCall()
                    || Word.of(tokens.peek()).isPresent()
                    || CourseForms.mayBegin(tokens)
                    || (tokens.peek().kind().beginsCommand() && !tokens.at(TokenKind.DO))));
    if (!mayOmit) {
      tokens.expect(word);
    }
    return !mayOmit;
  }

  /**
   * Whether the body that comes next is closed.
   *
   * @param introduced whether {@code do} or {@code then} stood before it
   * @param grammarCloses whether the grammar has closing words for this kind of statement
   */
  boolean atClosedBody(boolean introduced, boolean grammarCloses) {
    return state.grammar == BlockGrammar.EVEN_AFTER_BRACES
        || (grammarCloses && introduced && !tokens.at(TokenKind.OPEN_BRACE));
  }

  /** Reads statements up to a closing word, which is left for the caller to take. */
  Block closedBody(Token keyword) {
    List<Stmt> body = new ArrayList<>();
    Entered block = enter(body, keyword.at(), false);
    sequence(body);
    leave(block);
    return Block.of(body, keyword.at(), tokens.peek().at());
  }

  /**
   * Reads a body that no word closes. With its brackets, if any, it is one level of nesting.
   *
   * @param construct the first word of the whole loop or conditional
   * @param keyword the word that this body belongs to, such as a later {@code else}
   */
  Block openBody(Token construct, Token keyword) {
    Token first = tokens.peek();
    List<Stmt> body = new ArrayList<>();
    if (first.kind().opensGroup() && !tokens.atAssignment() && !tokens.atCall()) {
      group(body);
      return Block.of(body, first.at(), tokens.previous().at());
    } else if (atBlockEnd()) {
      throw tokens.expected("a command");
    } else if (state.openBodies == OpenBodies.GREEDY) {
      return closedBody(keyword);
    }
    Entered block = enter(body, keyword.at(), false);
    statementOrChoice(body);
    leave(block);
    checkEndOfOpenBody(construct, first);
    return Block.of(body, first.at(), Block.NO_END);
  }

  /** Reads the body of a loop. Any closing word is left for the caller to take. */
  Block loopBody(Token keyword, boolean isClosed, EnclosingLoops.Step step) {
    return state.loops.within(
        Optional.of(step), () -> isClosed ? closedBody(keyword) : openBody(keyword, keyword));
  }

  void checkEndOfOpenBody(Token construct, Token first) {
    refuseCloserAsOperand();
    Token next = tokenAfterSeparators();
    if (state.openBodies == OpenBodies.CHECKED
        && (!next.kind().endsBlock() || tokens.after(next).kind().assigns())) {
      indentation.checkOutside(construct, first, next);
    }
  }

  Token tokenAfterSeparators() {
    Token next = tokens.peek();
    while (next.kind() == TokenKind.SEMICOLON) {
      next = tokens.after(next);
    }
    return next;
  }

  /**
   * Takes the word or bracket that closes the opener. {@code end} closes any loop or conditional.
   */
  void close(Token opener, TokenKind closer) {
    boolean isWord = closer == TokenKind.DONE || closer == TokenKind.FI;
    if (!tokens.accept(closer) && !(isWord && tokens.accept(TokenKind.END))) {
      refuseCloserAsOperand();
      throw SyntaxErrors.unclosed(tokens, indentation.likeliestUnclosed(opener), closer);
    }
    indentation.noteClosed(opener, tokens.previous());
    // Some write "end if" and "end while".
    Token after = tokens.second();
    if (isWord
        && tokens.at(opener.kind())
        && (opener.kind() != TokenKind.NAME || tokens.peek().text().equalsIgnoreCase(opener.text()))
        && !tokens.peek().startsLine()
        && (after.startsLine() || after.kind() == TokenKind.SEMICOLON)) {
      tokens.take();
    }
  }

  /**
   * In {@code x := x + done}, an operand was left out, unless {@code done} is a variable elsewhere.
   */
  private void refuseCloserAsOperand() {
    Token last = tokens.previous();
    if (last.isWord()
        && last.kind().closes()
        && state.scope.wasJustUsed(last)
        && !tokens.vocabulary().usesAsVariable(last)) {
      throw new SourceException(last.at(), "expected an expression but found " + last.describe());
    }
  }
}
