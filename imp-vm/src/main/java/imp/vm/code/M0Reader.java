package imp.vm.code;

import imp.frontend.syntax.ExpressionParser;
import imp.frontend.syntax.Kind;
import imp.frontend.syntax.Token;
import imp.frontend.syntax.Tokens;
import imp.frontend.text.SourceException;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Bexp;
import imp.frontend.tree.Com;
import imp.frontend.tree.DeepStack;
import imp.frontend.tree.Walk;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads the code that the {@link M0Compiler} writes, as stack code that does the same. */
final class M0Reader {
  private static final Set<String> MNEMONICS = Set.of("SET", "JMPF", "JMPB");

  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final CodeBuilder code = new CodeBuilder();
  private final StackCompiler compiler = new StackCompiler(code);
  private final Map<Long, CodeBuilder.Label> labels = new HashMap<>();
  private long count;

  // The furthest target of any jump, and the position of that jump.
  private long furthest;
  private int furthestAt;

  private M0Reader(Tokens tokens) {
    this.tokens = tokens;
    this.expressions = new ExpressionParser(tokens);
  }

  static boolean recognizes(Tokens tokens) {
    return tokens.peek().isWord()
        && MNEMONICS.contains(tokens.peek().text())
        && !tokens.atAssignment();
  }

  static StackCode read(Tokens tokens) {
    return DeepStack.call(new M0Reader(tokens)::program);
  }

  private StackCode program() {
    for (; !tokens.at(Kind.EOF); count++) {
      code.place(label(count));
      instruction();
      if (!tokens.accept(Kind.SEMICOLON)) {
        tokens.accept(Kind.COMMA);
      }
    }
    if (furthest > count) {
      throw new SourceException(furthestAt, "this jump goes past the end of the code");
    }
    code.place(label(count));
    return code.build();
  }

  private void instruction() {
    if (!tokens.peek().isWord() || !MNEMONICS.contains(tokens.peek().text())) {
      throw tokens.expected("SET, JMPF or JMPB");
    }
    Token mnemonic = tokens.take();
    int at = mnemonic.at();
    if (mnemonic.text().equals("SET")) {
      String name = Assembler.name(tokens);
      compiler.ccomp(new Com.Assign(name, integral(expressions.aexp()), at));
    } else if (mnemonic.text().equals("JMPF")) {
      Bexp condition = expressions.bexp();
      Walk.sides(condition).forEach(M0Reader::integral);
      long target = count + 1 + distance();
      furthestAt = target > furthest ? at : furthestAt;
      furthest = Math.max(furthest, target);
      compiler.bcomp(condition, false, label(target));
    } else {
      long target = count - distance();
      if (target < 0) {
        throw new SourceException(at, "this jump goes before the start of the code");
      }
      code.jump(Opcode.JMP, label(target), at);
    }
  }

  private long distance() {
    return tokens.integer().min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue();
  }

  private static Aexp integral(Aexp expression) {
    Walk.expressions(
        expression,
        part -> {
          if (part instanceof Aexp.Real) {
            throw new SourceException(part.at(), "the machine M0 has no reals");
          }
        });
    return expression;
  }

  private CodeBuilder.Label label(long index) {
    return labels.computeIfAbsent(index, unused -> new CodeBuilder.Label());
  }
}
