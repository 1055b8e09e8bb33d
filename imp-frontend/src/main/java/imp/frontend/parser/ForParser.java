package imp.frontend.parser;

import imp.frontend.core.Relation;
import imp.frontend.lexer.CourseVocabulary;
import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.surface.Block;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads {@code for} loops. C's becomes a {@code while} loop. */
record ForParser(ParseState state, BlockParser blocks) {

  void read(List<Stmt> into) {
    Tokens tokens = state.tokens;
    Token keyword = tokens.take();
    if (tokens.hasCourseForms() && tokens.at(TokenKind.OPEN)) {
      threeParts(keyword, into);
    } else if (tokens.atAssignmentToName()
        && tokens.second().kind().operator().isEmpty()
        && tokens.second().kind().compoundOperator().isEmpty()) {
      into.add(counting(keyword));
    } else {
      throw new SourceException(
          keyword.at(), "a 'for' loop is written 'for i := a to b do ... done'");
    }
  }

  /**
   * With {@code upto}, or closed by {@code done}, the loop includes its last bound. Otherwise
   * courses differ.
   */
  private Stmt counting(Token keyword) {
    Tokens tokens = state.tokens;
    Token name = tokens.take();
    String counter = state.scope.use(name);
    state.assignments.sign();
    Exp first = state.expressions.expression();
    boolean countsDown = Word.DOWNTO.matches(tokens.peek());
    boolean isUpto = tokens.hasCourseForms() && CourseWord.UPTO.matches(tokens.peek());
    if (!countsDown && !isUpto && !Word.TO.matches(tokens.peek())) {
      throw tokens.expected("'to' or 'downto'");
    }
    Token direction = tokens.take();
    Exp last = state.expressions.expression();
    LoopClauses clauses = state.annotations.loopClauses();
    boolean introduced = tokens.accept(TokenKind.DO) || blocks.takeIntroducer(TokenKind.DO, false);
    boolean isClosed =
        !tokens.hasCourseForms()
            || (introduced && !isUpto && tokens.vocabulary().has(TokenKind.DONE))
            || blocks.atClosedBody(introduced, state.grammar.closesLoops());
    int start = tokens.peek().at();
    Block body = blocks.loopBody(keyword, isClosed, EnclosingLoops.Step.NONE);
    state.scope.noteCountingLoop(name, start);
    boolean isInclusive =
        isUpto || (isClosed && tokens.at(TokenKind.DONE)) || state.forBounds == ForBounds.INCLUSIVE;
    if (isClosed) {
      blocks.close(keyword, TokenKind.DONE);
    }
    if (!isInclusive && state.forBounds == ForBounds.UNSTATED) {
      state.refuse(
          direction.at(),
          "courses disagree on whether "
              + direction.describe()
              + " includes the last bound; close the loop with 'done', which does, or choose with --for inclusive|exclusive");
    }
    Stmt.For loop = new Stmt.For(counter, first, countsDown, last, clauses, body, keyword.at());
    return isInclusive ? loop : withoutLastBound(loop);
  }

  /**
   * The loop up to {@code b - 1}. Unless {@code b} is a positive literal, that subtraction could go
   * wrong under {@code --ints}. So the loop runs up to {@code b}, and leaves at the start of the
   * last turn.
   */
  private Stmt withoutLastBound(Stmt.For loop) {
    int at = loop.at();
    if (!loop.countsDown() && loop.last() instanceof Exp.Num last && last.value().signum() > 0) {
      return with(
          loop,
          loop.first(),
          new Exp.Num(last.value().subtract(BigInteger.ONE), last.at()),
          loop.body());
    }
    CourseVocabulary names = state.tokens.vocabulary().courses();
    Exp.Var first = new Exp.Var(names.fresh("first"), at);
    Exp.Var last = new Exp.Var(names.fresh("last"), at);
    Cond isLast = new Cond.Compare(new Exp.Var(loop.counter(), at), Relation.EQ, last, at);
    List<Stmt> turn = new ArrayList<>(loop.body().statements());
    turn.add(
        0,
        Stmt.conditional(
            List.of(new Stmt.Arm(isLast, Block.of(new Stmt.Break(at)), at)),
            Block.of(new Stmt.Skip(at))));
    boolean isFirstFixed = loop.first() instanceof Exp.Num;
    Stmt guarded =
        with(
            loop, isFirstFixed ? loop.first() : first, last, Block.of(turn, at, loop.body().end()));
    Stmt bounded = new Stmt.Local(last.name(), loop.last(), Block.of(guarded), at);
    return isFirstFixed
        ? bounded
        : new Stmt.Local(first.name(), loop.first(), Block.of(bounded), at);
  }

  private static Stmt with(Stmt.For loop, Exp first, Exp last, Block body) {
    return new Stmt.For(
        loop.counter(), first, loop.countsDown(), last, loop.clauses(), body, loop.at());
  }

  /** Reads C's {@code for (i = 0; i < n; i++) c}. */
  private void threeParts(Token keyword, List<Stmt> into) {
    Tokens tokens = state.tokens;
    TokenKind separator = hasSemicolon() ? TokenKind.SEMICOLON : TokenKind.COMMA;
    Token opener = tokens.take();
    BlockParser.Entered loop = blocks.enter(into, opener.at(), true);
    if (CourseWord.isType(tokens.peek()) && !tokens.atAssignment()) {
      DeclarationParser declarations = new DeclarationParser(state, blocks);
      if (separator == TokenKind.COMMA) {
        declarations.readOne(into);
      } else {
        declarations.read(into);
      }
    } else {
      updates(into, separator, separator == TokenKind.SEMICOLON);
    }
    boolean lacksTest = tokens.expect(separator).text().equals(";;");
    Cond test =
        lacksTest || tokens.at(separator)
            ? new Cond.Bool(true, keyword.at())
            : state.expressions.condition();
    Token beforeStep = lacksTest ? tokens.previous() : tokens.expect(separator);
    List<Stmt> step = new ArrayList<>();
    updates(step, TokenKind.CLOSE, true);
    Token closer = tokens.expect(TokenKind.CLOSE);
    LoopClauses clauses = state.annotations.loopClauses();
    boolean isClosed =
        blocks.atClosedBody(blocks.takeIntroducer(TokenKind.DO, true), state.grammar.closesLoops());
    Block body =
        blocks.loopBody(
            keyword,
            isClosed,
            new EnclosingLoops.Step(step, wordsBetween(beforeStep, closer), closer.at()));
    if (isClosed) {
      blocks.close(keyword, TokenKind.DONE);
    }
    List<Stmt> turn = new ArrayList<>(body.isSkip() ? List.of() : body.statements());
    turn.addAll(step);
    into.add(new Stmt.While(test, clauses, Block.of(turn, body.at(), body.end()), keyword.at()));
    blocks.leave(loop);
  }

  /**
   * Whether the parentheses that open next have a semicolon in them. If not, commas part the head.
   */
  private boolean hasSemicolon() {
    Token token = state.tokens.peek();
    int depth = 0;
    do {
      depth += token.kind() == TokenKind.OPEN ? 1 : token.kind() == TokenKind.CLOSE ? -1 : 0;
      token = state.tokens.after(token);
    } while (depth > 0 && token.kind() != TokenKind.SEMICOLON && token.kind() != TokenKind.EOF);
    return depth > 0;
  }

  /** Reads the assignments of the first or last part, of which there may be none. */
  private void updates(List<Stmt> into, TokenKind end, boolean mayBeSeveral) {
    Tokens tokens = state.tokens;
    if (tokens.at(end)) {
      return;
    }
    do {
      if (!tokens.atAssignment() && !tokens.steps().atPrefix() && !tokens.atCall()) {
        throw tokens.expected("an assignment");
      }
      blocks.statement(into);
    } while (mayBeSeveral && tokens.accept(TokenKind.COMMA));
  }

  private Set<String> wordsBetween(Token before, Token after) {
    Set<String> words = new LinkedHashSet<>();
    for (Token token = state.tokens.after(before);
        token.at() < after.at() && token.kind() != TokenKind.EOF;
        token = state.tokens.after(token)) {
      words.add(token.text());
    }
    return words;
  }
}
