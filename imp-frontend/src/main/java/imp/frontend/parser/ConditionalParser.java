package imp.frontend.parser;

import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.expression.NestingDepth;
import imp.frontend.surface.Block;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Stmt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Reads one conditional with its chain of {@code else if} arms. The chain is read by a loop and not
 * by recursion, since its length does not count as nesting.
 */
final class ConditionalParser {
  /**
   * An {@code if} of the chain that still needs a closing word of its own.
   *
   * @param arm the index of its arm
   * @param region what {@link NestingDepth#beginRegion} returned at that arm
   */
  private record Unclosed(Token keyword, int arm, int region) {}

  private final ParseState state;
  private final Tokens tokens;
  private final NestingDepth nesting;
  private final BlockParser blocks;
  private final Token firstIf;
  private final List<Stmt.Arm> arms = new ArrayList<>();

  private ConditionalParser(ParseState state, BlockParser blocks, Token firstIf) {
    this.state = state;
    this.tokens = state.tokens;
    this.nesting = state.nesting;
    this.blocks = blocks;
    this.firstIf = firstIf;
  }

  /** Reads the conditional that begins at the next token. */
  static Stmt read(ParseState state, BlockParser blocks) {
    Token keyword = state.tokens.take();
    Cond condition = state.expressions.condition();
    state.indentation.enter(keyword);
    boolean introduced = blocks.takeIntroducer(TokenKind.THEN, blocks.wasParenthesized(keyword));
    ConditionalParser parser = new ConditionalParser(state, blocks, keyword);
    return blocks.atClosedBody(introduced, state.grammar.closesConditionals())
        ? parser.withClosedBodies(condition)
        : parser.withOpenBodies(condition);
  }

  private Stmt withOpenBodies(Cond condition) {
    arms.add(new Stmt.Arm(condition, blocks.openBody(firstIf, firstIf), firstIf.at()));
    while (true) {
      if (tokens.at(TokenKind.SEMICOLON) && tokens.second().kind() == TokenKind.ELSE) {
        tokens.take();
      }
      if (!acceptElseIf()) {
        return Stmt.conditional(
            arms, acceptElse() ? blocks.openBody(firstIf, tokens.previous()) : missingElse());
      }
      Token keyword = tokens.previous();
      arms.add(
          new Stmt.Arm(conditionAfter(keyword), blocks.openBody(firstIf, keyword), keyword.at()));
    }
  }

  private Stmt withClosedBodies(Cond condition) {
    Deque<Unclosed> unclosed = new ArrayDeque<>();
    unclosed.push(new Unclosed(firstIf, 0, nesting.beginRegion()));
    arms.add(new Stmt.Arm(condition, blocks.closedBody(firstIf), firstIf.at()));
    while (acceptElseIf()) {
      Token keyword = tokens.previous();
      if (keyword.kind() == TokenKind.IF
          && (state.grammar != BlockGrammar.ONE_FOR_A_CHAIN || keyword.startsLine())) {
        unclosed.push(new Unclosed(keyword, arms.size(), nesting.beginRegion()));
      }
      arms.add(new Stmt.Arm(conditionAfter(keyword), blocks.closedBody(keyword), keyword.at()));
    }
    Block otherwise = acceptElse() ? blocks.closedBody(firstIf) : missingElse();
    while (!unclosed.isEmpty()) {
      Unclosed inner = unclosed.pop();
      blocks.close(inner.keyword(), TokenKind.FI);
      if (!unclosed.isEmpty()) {
        otherwise = restOfElse(arms.subList(inner.arm(), arms.size()), otherwise);
        if (inner.keyword().startsLine()) {
          state.layout.noteNestedIf(inner.keyword().at(), tokens.peek().at());
        }
      }
      nesting.endRegion(inner.region());
    }
    return Stmt.conditional(arms, otherwise);
  }

  /**
   * Reads what follows the closing word of an inner conditional, and returns the chain's new {@code
   * else} branch. In {@code if a then c else if b then d end; e end}, only {@code e} shows that the
   * second {@code if} is the first statement of a longer branch. Its arms then leave the chain.
   */
  private Block restOfElse(List<Stmt.Arm> innerArms, Block otherwise) {
    boolean isChoice = blocks.atChoice();
    if (!isChoice) {
      blocks.separator();
    }
    if (blocks.atBlockEnd()) {
      return otherwise;
    }
    int at = innerArms.get(0).at();
    Stmt inner = Stmt.conditional(innerArms, otherwise);
    innerArms.clear();
    nesting.deepenRegion(at);
    List<Stmt> branch = new ArrayList<>();
    BlockParser.Entered block = blocks.enter(branch, at, false);
    branch.add(isChoice ? blocks.restOfChoice(Block.of(inner)) : inner);
    if (isChoice) {
      blocks.separator();
    }
    blocks.sequence(branch);
    blocks.leave(block);
    return Block.of(branch, at, tokens.peek().at());
  }

  /** Takes {@code else if} or {@code elif}, if one comes next. */
  private boolean acceptElseIf() {
    if ((tokens.at(TokenKind.ELSE) || tokens.at(TokenKind.ELIF)) && !tokens.atAssignment()) {
      state.indentation.checkElse(tokens.peek());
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

  /** Takes the last {@code else}, if there is one. No later one can belong to this conditional. */
  private boolean acceptElse() {
    state.indentation.leave();
    return !tokens.atAssignment() && tokens.accept(TokenKind.ELSE);
  }

  private Block missingElse() {
    return Block.of(new Stmt.Skip(firstIf.at()));
  }

  /** Reads the condition of a later arm, and its {@code then}. */
  private Cond conditionAfter(Token keyword) {
    Cond condition = state.expressions.condition();
    blocks.takeIntroducer(TokenKind.THEN, blocks.wasParenthesized(keyword));
    return condition;
  }
}
