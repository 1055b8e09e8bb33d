package imp.frontend.parser;

import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.surface.Block;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads how statements are put together: sequences, choices, brackets, and the bodies of loops and
 * conditionals. A body is <em>closed</em> if a word such as {@code done} ends it, and <em>open</em>
 * otherwise.
 *
 * <p>Statements are added to the list of their block, so brackets within a sequence leave no node.
 */
final class BlockParser {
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

  /** Takes the semicolons after a statement. A line end or a closing word can stand for them. */
  void separator() {
    if (!atBlockEnd()
        && !tokens.peek().startsLine()
        && !tokens.previous().kind().closes()
        && !(nesting.depth() == 0 && state.claims.atFinalClaim())) {
      tokens.expect(TokenKind.SEMICOLON);
    }
    while (tokens.at(TokenKind.SEMICOLON)) {
      tokens.take();
    }
  }

  boolean atBlockEnd() {
    return tokens.peek().kind().endsBlock() && !tokens.atAssignment();
  }

  private void statementOrChoice(List<Stmt> into) {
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
    nesting.enter(opener.at());
    indentation.enter(opener);
    sequence(into);
    indentation.leave();
    nesting.leave();
    close(
        opener,
        opener.kind() == TokenKind.OPEN
            ? TokenKind.CLOSE
            : opener.kind() == TokenKind.BEGIN ? TokenKind.END : TokenKind.CLOSE_BRACE);
    if (into.size() == start) {
      into.add(new Stmt.Skip(opener.at()));
    }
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
    nesting.enter(keyword.at());
    sequence(body);
    nesting.leave();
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
    if (first.kind().opensGroup() && !tokens.atAssignment()) {
      group(body);
      return Block.of(body, first.at(), tokens.previous().at());
    } else if (atBlockEnd()) {
      throw tokens.expected("a command");
    } else if (state.openBodies == OpenBodies.GREEDY) {
      return closedBody(keyword);
    }
    nesting.enter(keyword.at());
    statementOrChoice(body);
    nesting.leave();
    checkEndOfOpenBody(construct, first);
    return Block.of(body, first.at(), Block.NO_END);
  }

  private void checkEndOfOpenBody(Token construct, Token first) {
    refuseCloserAsOperand();
    Token next = tokens.peek();
    while (next.kind() == TokenKind.SEMICOLON) {
      next = tokens.after(next);
    }
    if (state.openBodies == OpenBodies.CHECKED
        && (!next.kind().endsBlock() || tokens.after(next).kind().assigns())) {
      indentation.checkOutside(construct, first, next);
    }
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
