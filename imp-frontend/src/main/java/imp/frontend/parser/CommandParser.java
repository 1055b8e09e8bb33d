package imp.frontend.parser;

import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Reads the structure of a program by recursive descent, with one choice of {@link BlockGrammar}.
 * Commands are added to their block's list, so that brackets within a sequence leave no trace.
 */
final class CommandParser {
  private final Tokens tokens;
  private final BlockGrammar closers;
  private final OpenBodies bodies;
  private final SourceLayout layout;
  private final NestingDepth nesting = new NestingDepth();
  private final Scope scope = new Scope();
  private final Misreadings misreadings = new Misreadings();
  private final ExpressionParser expressions;
  private final BracedClaims braces;
  private final SimpleCommands simple;
  private final AnnotationParser annotations;
  private final IndentationChecks indentation;
  private final List<Com> program = new ArrayList<>();
  private int enclosingLoops;

  CommandParser(
      Tokens tokens,
      BlockGrammar closers,
      OpenBodies bodies,
      SourceLayout layout,
      IntPredicate isClaim) {
    this.tokens = tokens;
    this.closers = closers;
    this.bodies = bodies;
    this.layout = layout;
    this.expressions = new ExpressionParser(tokens, nesting, scope, layout, misreadings);
    this.braces = new BracedClaims(tokens, expressions, nesting, scope, isClaim);
    this.simple = new SimpleCommands(tokens, expressions, scope);
    this.annotations = new AnnotationParser(tokens, expressions, braces);
    this.indentation = new IndentationChecks(tokens, misreadings);
  }

  /** Reads the whole text, or throws if it does not fit this grammar. */
  CommandParser read() {
    sequence(program);
    if (tokens.second().kind() == TokenKind.EOF) {
      tokens.accept(TokenKind.DOT);
    }
    if (!tokens.at(TokenKind.EOF)) {
      throw tokens.at(TokenKind.ELSE)
          ? indentation.contradiction().orElseGet(() -> SyntaxErrors.stray(tokens))
          : SyntaxErrors.stray(tokens);
    }
    return this;
  }

  Com body() {
    return Com.seq(program, 0);
  }

  /** Makes the checks whose failure is no reason to try another grammar. */
  Parser.Parsed result() {
    if (indentation.contradiction().isPresent()) {
      throw indentation.contradiction().get();
    }
    // A program of nothing but blocks has no command for them to be claims about.
    Set<Integer> ambiguous =
        program.size()
                > braces.ambiguous().values().stream()
                    .filter(place -> place != BracedClaims.Place.INVARIANT)
                    .count()
            ? braces.ambiguous().keySet()
            : Set.of();
    for (int at : ambiguous) {
      misreadings.add(
          at,
          "these braces hold an assignment for a plain run, but a claim for 'imp verify' and --check; write '==' in a claim, or end an assignment with ';'");
    }
    CompilationUnit unit = scope.unit(body(), annotations.all());
    return new Parser.Parsed(unit.withMisreadings(misreadings.in(unit)), layout, ambiguous);
  }

  private void sequence(List<Com> into) {
    while (!atBlockEnd()) {
      choice(into);
      separator();
    }
  }

  private void separator() {
    if (!atBlockEnd()
        && !tokens.peek().startsLine()
        && !tokens.previous().kind().closes()
        && !(nesting.depth() == 0 && braces.endProgram())) {
      tokens.expect(TokenKind.SEMICOLON);
    }
    while (tokens.at(TokenKind.SEMICOLON)) {
      tokens.take();
    }
  }

  private boolean atBlockEnd() {
    return endsBlock(tokens.peek()) && !tokens.atAssignment();
  }

  private static boolean endsBlock(Token token) {
    return switch (token.kind()) {
      case EOF, ELSE, ELIF, UNTIL, DOT -> true;
      default -> token.kind().closes();
    };
  }

  private void choice(List<Com> into) {
    int start = into.size();
    int at = tokens.peek().at();
    command(into);
    if (!atChoice()) {
      return;
    }
    List<Com> first = into.subList(start, into.size());
    Com option = Com.seq(first, at);
    first.clear();
    into.add(restOfChoice(option));
  }

  private boolean atChoice() {
    return tokens.at(TokenKind.BOX)
        || (tokens.at(TokenKind.OR) && tokens.peek().isWord() && !tokens.atAssignment());
  }

  private void command(List<Com> into) {
    if (tokens.atAssignment()) {
      into.add(simple.assignment());
      return;
    }
    if (annotations.contract(nesting.depth() == 0, program.isEmpty())) {
      return;
    }
    switch (tokens.peek().kind()) {
      case IF -> into.add(conditional());
      case WHILE -> into.add(whileLoop());
      case REPEAT, DO -> into.add(repeatLoop());
      case OPEN, OPEN_BRACE, BEGIN -> group(into);
      case BREAK, CONTINUE -> into.add(jump(tokens.take()));
      default -> simple.read(into, enclosingLoops > 0);
    }
  }

  private Com jump(Token keyword) {
    if (enclosingLoops == 0) {
      throw new SourceException(keyword.at(), keyword.describe() + " is not inside a loop");
    }
    return keyword.kind() == TokenKind.BREAK
        ? new Com.Break(keyword.at())
        : new Com.Continue(keyword.at());
  }

  private void group(List<Com> into) {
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
      into.add(new Com.Skip(opener.at()));
    }
  }

  private Com whileLoop() {
    Token keyword = tokens.take();
    Bexp condition = expressions.bexp();
    boolean mayOmitDo = wasParenthesized(keyword);
    annotations.loop(keyword);
    boolean closed = isClosed(TokenKind.DO, mayOmitDo, closers.closesLoops());
    if (closers.closesLoops() && tokens.previous().kind() == TokenKind.DO) {
      closed |= annotations.bracedInvariant(keyword);
      if (!closed) {
        // The braces are the whole body.
        braces.ambiguous().remove(tokens.peek().at());
      }
    }
    enclosingLoops++;
    Com body = closed ? block(keyword) : openBody(keyword, keyword);
    enclosingLoops--;
    if (closed) {
      close(keyword, TokenKind.DONE);
    }
    return new Com.While(condition, body, keyword.at());
  }

  /** Reads {@code repeat c until b}, or {@code do { c } while (b)}. */
  private Com repeatLoop() {
    Token keyword = tokens.take();
    boolean until = keyword.kind() == TokenKind.REPEAT;
    annotations.loop(keyword);
    if (!until && !tokens.peek().kind().opensGroup()) {
      throw new SourceException(keyword.at(), "expected a command but found " + keyword.describe());
    }
    enclosingLoops++;
    Com body = until ? block(keyword) : openBody(keyword, keyword);
    enclosingLoops--;
    close(keyword, until ? TokenKind.UNTIL : TokenKind.WHILE);
    Bexp condition = expressions.lastBexp();
    return new Com.Repeat(body, until ? condition : Bexp.not(condition), keyword.at());
  }

  private Com conditional() {
    Token keyword = tokens.take();
    Bexp condition = expressions.bexp();
    indentation.enter(keyword);
    return isClosed(TokenKind.THEN, wasParenthesized(keyword), closers.closesConditionals())
        ? closedConditional(keyword, condition)
        : openConditional(keyword, condition);
  }

  /**
   * Chains of {@code else if} are read with a loop, since their length does not count as nesting.
   */
  private Com openConditional(Token first, Bexp condition) {
    List<Com.Arm> arms =
        new ArrayList<>(List.of(new Com.Arm(condition, openBody(first, first), first.at())));
    while (true) {
      if (tokens.at(TokenKind.SEMICOLON) && tokens.second().kind() == TokenKind.ELSE) {
        tokens.take();
      }
      if (!acceptElseIf()) {
        return Com.conditional(
            arms, endArms() ? openBody(first, tokens.previous()) : new Com.Skip(first.at()));
      }
      Token keyword = tokens.previous();
      arms.add(new Com.Arm(laterCondition(), openBody(first, keyword), keyword.at()));
    }
  }

  /** An {@code if} of a chain that awaits a closing word of its own. */
  private record Opened(Token keyword, int arm, int measure) {}

  private Com closedConditional(Token first, Bexp condition) {
    Deque<Opened> opened = new ArrayDeque<>(List.of(new Opened(first, 0, nesting.beginMeasure())));
    List<Com.Arm> arms = new ArrayList<>(List.of(new Com.Arm(condition, block(first), first.at())));
    while (acceptElseIf()) {
      Token keyword = tokens.previous();
      if (keyword.kind() == TokenKind.IF
          && (closers != BlockGrammar.ONE_FOR_A_CHAIN || keyword.startsLine())) {
        opened.push(new Opened(keyword, arms.size(), nesting.beginMeasure()));
      }
      arms.add(new Com.Arm(laterCondition(), block(keyword), keyword.at()));
    }
    Com otherwise = endArms() ? block(first) : new Com.Skip(first.at());
    while (!opened.isEmpty()) {
      Opened inner = opened.pop();
      close(inner.keyword(), TokenKind.FI);
      if (!opened.isEmpty()) {
        otherwise = restOfElse(arms.subList(inner.arm(), arms.size()), otherwise);
        if (inner.keyword().startsLine()) {
          layout.noteNested(inner.keyword().at(), tokens.peek().at());
        }
      }
      nesting.endMeasure(inner.measure());
    }
    return Com.conditional(arms, otherwise);
  }

  /**
   * If commands follow the inner conditional, it was nested after all, and its arms leave the
   * chain.
   */
  private Com restOfElse(List<Com.Arm> inner, Com otherwise) {
    boolean chooses = atChoice();
    if (!chooses) {
      separator();
    }
    if (atBlockEnd()) {
      return otherwise;
    }
    int at = inner.get(0).at();
    Com first = Com.conditional(inner, otherwise);
    inner.clear();
    nesting.deepen(at);
    nesting.enter(at);
    List<Com> commands = new ArrayList<>(List.of(chooses ? restOfChoice(first) : first));
    if (chooses) {
      separator();
    }
    sequence(commands);
    nesting.leave();
    return layout.noteEnd(Com.seq(commands, at), tokens.peek().at());
  }

  private Com restOfChoice(Com first) {
    List<Com> options = new ArrayList<>(List.of(first));
    while (atChoice()) {
      List<Com> option = new ArrayList<>();
      int at = tokens.take().at();
      command(option);
      options.add(Com.seq(option, at));
    }
    return Com.choice(options);
  }

  /** Ends the arms that have conditions, and takes the {@code else} if there is one. */
  private boolean endArms() {
    indentation.leave();
    return !tokens.atAssignment() && tokens.accept(TokenKind.ELSE);
  }

  private boolean acceptElseIf() {
    if ((tokens.at(TokenKind.ELSE) || tokens.at(TokenKind.ELIF)) && !tokens.atAssignment()) {
      indentation.checkElse(tokens.peek());
    }
    if (tokens.at(TokenKind.ELSE) && tokens.second().kind() == TokenKind.IF) {
      Token before = tokens.previous();
      tokens.take();
      if (!tokens.atAssignment()) {
        return tokens.accept(TokenKind.IF);
      }
      tokens.resumeAfter(before);
    }
    return !tokens.atAssignment() && tokens.accept(TokenKind.ELIF);
  }

  private Bexp laterCondition() {
    Token keyword = tokens.previous();
    Bexp condition = expressions.bexp();
    introduce(TokenKind.THEN, wasParenthesized(keyword));
    return condition;
  }

  private boolean wasParenthesized(Token keyword) {
    return tokens.previous().kind() == TokenKind.CLOSE
        && !tokens.at(TokenKind.THEN)
        && tokens.after(keyword).kind() == TokenKind.OPEN;
  }

  /** Takes {@code do} or {@code then}, which C leaves out. Returns whether it was there. */
  private boolean introduce(TokenKind word, boolean afterParenthesis) {
    boolean mayOmit =
        tokens.at(TokenKind.OPEN_BRACE)
            || tokens.at(TokenKind.BEGIN)
            || (afterParenthesis
                && (tokens.atAssignment()
                    || (tokens.peek().kind().beginsCommand() && !tokens.at(TokenKind.DO))));
    if (!mayOmit) {
      tokens.expect(word);
    }
    return !mayOmit;
  }

  /** Introduces a body, and returns whether a closing word will end it. */
  private boolean isClosed(TokenKind word, boolean afterParenthesis, boolean usually) {
    boolean introduced = introduce(word, afterParenthesis);
    return closers == BlockGrammar.EVEN_AFTER_BRACES
        || (usually && introduced && !tokens.at(TokenKind.OPEN_BRACE));
  }

  /** Reads commands up to a closing word. */
  private Com block(Token keyword) {
    List<Com> commands = new ArrayList<>();
    nesting.enter(keyword.at());
    sequence(commands);
    nesting.leave();
    return layout.noteEnd(Com.seq(commands, keyword.at()), tokens.peek().at());
  }

  /** Reads a body that no word closes. With its brackets, if any, it is one level of nesting. */
  private Com openBody(Token construct, Token keyword) {
    Token first = tokens.peek();
    List<Com> commands = new ArrayList<>();
    if (first.kind().opensGroup() && !tokens.atAssignment()) {
      group(commands);
      return layout.noteEnd(Com.seq(commands, first.at()), tokens.previous().at());
    } else if (atBlockEnd()) {
      throw tokens.expected("a command");
    } else if (bodies == OpenBodies.GREEDY) {
      return block(keyword);
    }
    nesting.enter(keyword.at());
    choice(commands);
    nesting.leave();
    checkEndOfBody(construct, first);
    return Com.seq(commands, first.at());
  }

  /**
   * In {@code x := x + done}, an operand was left out, unless {@code done} is a variable elsewhere.
   */
  private void refuseCloserAsOperand() {
    Token last = tokens.previous();
    if (last.isWord()
        && last.kind().closes()
        && scope.wasJustUsed(last)
        && !tokens.vocabulary().usesAsVariable(last)) {
      throw new SourceException(last.at(), "expected an expression but found " + last.describe());
    }
  }

  private void checkEndOfBody(Token construct, Token first) {
    refuseCloserAsOperand();
    Token next = tokens.peek();
    while (next.kind() == TokenKind.SEMICOLON) {
      next = tokens.after(next);
    }
    if (bodies == OpenBodies.CHECKED && (!endsBlock(next) || tokens.after(next).kind().assigns())) {
      indentation.checkOutside(construct, first, next);
    }
  }

  private void close(Token opener, TokenKind closer) {
    boolean isWord = closer == TokenKind.DONE || closer == TokenKind.FI;
    if (!tokens.accept(closer) && !(isWord && tokens.accept(TokenKind.END))) {
      refuseCloserAsOperand();
      throw SyntaxErrors.unclosed(tokens, indentation.suspect(opener), closer);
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
}
