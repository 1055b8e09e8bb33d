package imp.vm.m0;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.CoreExpressionParser;
import imp.frontend.text.SourceException;
import imp.vm.code.CodeBuilder;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackCompiler;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads the code that the {@link M0Compiler} writes, as stack code that does the same. */
public final class M0Reader {
  private static final Set<String> MNEMONICS = Set.of("SET", "JMPF", "JMPB");

  private final Tokens tokens;
  private final CoreExpressionParser expressions;
  private final CodeBuilder code = new CodeBuilder();
  private final StackCompiler compiler = new StackCompiler(code);
  private final Map<Long, CodeBuilder.Label> labels = new HashMap<>();
  private long count;

  // The furthest target of any jump, and the position of that jump.
  private long furthest;
  private int furthestAt;

  private M0Reader(Tokens tokens) {
    this.tokens = tokens;
    this.expressions = new CoreExpressionParser(tokens);
  }

  public static boolean recognizes(Tokens tokens) {
    return tokens.peek().isWord()
        && MNEMONICS.contains(tokens.peek().text())
        && !tokens.atAssignment();
  }

  public static StackCode read(Tokens tokens) {
    return DeepStack.call(new M0Reader(tokens)::program);
  }

  private StackCode program() {
    for (; !tokens.at(TokenKind.EOF); count++) {
      code.place(label(count));
      instruction();
      if (!tokens.accept(TokenKind.SEMICOLON)) {
        tokens.accept(TokenKind.COMMA);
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
      String name = tokens.anyName();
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
          if (part instanceof Aexp.Load || part instanceof Aexp.Length) {
            throw new SourceException(part.at(), "the machine M0 has no arrays");
          }
        });
    return expression;
  }

  private CodeBuilder.Label label(long index) {
    return labels.computeIfAbsent(index, unused -> new CodeBuilder.Label());
  }
}
