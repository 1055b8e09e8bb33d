package imp.frontend.syntax;

import imp.frontend.run.Limits;
import imp.frontend.text.SourceException;
import imp.frontend.tree.Bexp;
import imp.frontend.tree.Com;
import imp.frontend.tree.DeepStack;
import java.util.ArrayList;
import java.util.List;

/** Reads a program by recursive descent. */
public final class Parser {
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private int enclosingLoops;

  private Parser(Tokens tokens) {
    this.tokens = tokens;
    this.expressions = new ExpressionParser(tokens);
  }

  public static Com parse(String text) {
    return parse(text, Limits.DEFAULT_MAX_BITS);
  }

  /**
   * Reads a program whose literals have at most {@code maxBits} bits.
   *
   * @throws SourceException at the first mistake
   */
  public static Com parse(String text, int maxBits) {
    return DeepStack.call(() -> new Parser(new Tokens(text, maxBits)).program());
  }

  private Com program() {
    Com program = block();
    if (!tokens.at(Kind.EOF)) {
      throw tokens.expected("';' or a command");
    }
    return program;
  }

  private Com block() {
    return atBlockEnd() ? new Com.Skip(tokens.peek().at()) : restOfBlock(command());
  }

  private Com restOfBlock(Com first) {
    List<Com> commands = new ArrayList<>(List.of(restOfChoice(first)));
    while (!atBlockEnd()) {
      tokens.expect(Kind.SEMICOLON);
      if (!atBlockEnd()) {
        commands.add(restOfChoice(command()));
      }
    }
    return Com.seq(commands, first.at());
  }

  private Com restOfChoice(Com first) {
    if (!tokens.at(Kind.OR)) {
      return first;
    }
    List<Com> options = new ArrayList<>(List.of(first));
    while (tokens.accept(Kind.OR)) {
      options.add(command());
    }
    return Com.choice(options);
  }

  private boolean atBlockEnd() {
    return switch (tokens.peek().kind()) {
      case EOF, END, ELSE, DONE, UNTIL, CLOSE -> true;
      default -> false;
    };
  }

  private Com nestedBlock(int at) {
    tokens.enter(at);
    Com block = block();
    tokens.leave();
    return block;
  }

  private Com command() {
    if (!tokens.peek().kind().beginsCommand() && !tokens.at(Kind.NAME) && !tokens.at(Kind.OPEN)) {
      throw tokens.expected("a command");
    }
    Token first = tokens.take();
    int at = first.at();
    return switch (first.kind()) {
      case SKIP -> new Com.Skip(at);
      case IF -> conditional(at);
      case WHILE -> whileLoop(at);
      case REPEAT -> repeatLoop(at);
      case BREAK -> insideLoop(first, new Com.Break(at));
      case CONTINUE -> insideLoop(first, new Com.Continue(at));
      case ASSERT -> new Com.Assert(expressions.bexp(), at);
      case READ -> new Com.Read(tokens.expect(Kind.NAME).text(), at);
      case PRINT ->
          tokens.at(Kind.STRING)
              ? new Com.PrintText(tokens.take().text(), at)
              : new Com.Print(expressions.aexp(), at);
      case DIVERGE -> new Com.Diverge(at);
      case OPEN -> closedBy(Kind.CLOSE, nestedBlock(at));
      default -> assignment(first);
    };
  }

  private Com assignment(Token name) {
    tokens.expect(Kind.ASSIGN);
    return new Com.Assign(name.text(), expressions.aexp(), name.at());
  }

  /** Reads an {@code else if} chain with a loop, since its length does not count as nesting. */
  private Com conditional(int at) {
    List<Com.Arm> arms = new ArrayList<>();
    List<Integer> measures = new ArrayList<>();
    int armAt = at;
    boolean hasElse;
    do {
      measures.add(tokens.beginMeasure());
      arms.add(arm(armAt));
      hasElse = tokens.accept(Kind.ELSE);
      armAt = tokens.peek().at();
    } while (hasElse && tokens.accept(Kind.IF));
    Com otherwise = hasElse ? nestedBlock(at) : new Com.Skip(armAt);
    int open = arms.size();
    for (int i = open - 1; i >= 0; i--) {
      tokens.expect(Kind.END);
      if (i > 0 && !endsElseBlock()) {
        // The inner conditional was only the first command of its block, so it is nested after all.
        tokens.deepen(arms.get(i).at());
        tokens.enter(at);
        otherwise = restOfBlock(Com.conditional(arms.subList(i, open), otherwise));
        tokens.leave();
        open = i;
      }
      tokens.endMeasure(measures.get(i));
    }
    return Com.conditional(arms.subList(0, open), otherwise);
  }

  private boolean endsElseBlock() {
    if (tokens.at(Kind.SEMICOLON) && tokens.after(tokens.peek()).kind() == Kind.END) {
      tokens.take();
    }
    return atBlockEnd();
  }

  private Com.Arm arm(int at) {
    Bexp condition = expressions.bexp();
    tokens.expect(Kind.THEN);
    return new Com.Arm(condition, nestedBlock(at), at);
  }

  private Com whileLoop(int at) {
    Bexp condition = expressions.bexp();
    tokens.expect(Kind.DO);
    return new Com.While(condition, closedBy(Kind.DONE, loopBody(at)), at);
  }

  private Com repeatLoop(int at) {
    Com body = closedBy(Kind.UNTIL, loopBody(at));
    return new Com.Repeat(body, expressions.bexp(), at);
  }

  private Com loopBody(int at) {
    enclosingLoops++;
    Com body = nestedBlock(at);
    enclosingLoops--;
    return body;
  }

  private Com closedBy(Kind closer, Com block) {
    tokens.expect(closer);
    return block;
  }

  private Com insideLoop(Token keyword, Com jump) {
    if (enclosingLoops == 0) {
      throw new SourceException(keyword.at(), keyword.describe() + " is not inside a loop");
    }
    return jump;
  }
}
