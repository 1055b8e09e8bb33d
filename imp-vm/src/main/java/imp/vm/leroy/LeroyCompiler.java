package imp.vm.leroy;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Operator;
import imp.frontend.core.Rewrite;
import imp.frontend.text.SourceException;
import imp.vm.code.CodeRewriter;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackCompiler;
import java.math.BigInteger;
import java.util.Locale;

/**
 * Writes code for Leroy's machine, which adds, subtracts, and branches on {@code !=} and {@code
 * >=}. The assembler reads it back.
 */
public final class LeroyCompiler {
  private static final int WIDTH = 100;

  private LeroyCompiler() {}

  /** The machine has no negation, so source has that written as a subtraction first. */
  public static String of(Com program) {
    Rewrite subtracting =
        new Rewrite() {
          @Override
          public Aexp aexp(Aexp expression) {
            return expression instanceof Aexp.Neg a
                ? Aexp.binary(Aexp.number(0, a.at()), Operator.SUB, aexp(a.operand()), a.at())
                : super.aexp(expression);
          }
        };
    return of(StackCompiler.compile(DeepStack.call(() -> subtracting.command(program))));
  }

  /**
   * The text of the code.
   *
   * @throws SourceException at something that the machine lacks
   */
  public static String of(StackCode code) {
    if (!code.procedures().isEmpty()) {
      throw new SourceException(
          code.procedures().get(0).at(), "Leroy's machine has no " + construct(Opcode.CALL));
    }
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    for (Instruction instruction : withTwoTests(code).instructions()) {
      text.append(show(instruction)).append(';');
      boolean wraps = text.length() - lineStart > WIDTH;
      text.append(wraps ? '\n' : ' ');
      lineStart = wraps ? text.length() : lineStart;
    }
    return text + LeroyMnemonics.HALT.toLowerCase(Locale.ROOT) + "\n";
  }

  /**
   * {@code a > b} is {@code a - b >= 1}, and a test that the machine has only the opposite of skips
   * a branch.
   */
  private static StackCode withTwoTests(StackCode code) {
    CodeRewriter out = new CodeRewriter(code);
    for (int pc = 0; pc < code.size(); pc++) {
      Instruction instruction = out.begin(pc);
      Opcode opcode = instruction.opcode();
      int at = instruction.at();
      if (opcode == Opcode.JMPGT || opcode == Opcode.JMPLE) {
        out.add(new Instruction.Plain(Opcode.SUB, at), new Instruction.Literal(BigInteger.ONE, at));
        opcode = opcode == Opcode.JMPGT ? Opcode.JMPGE : Opcode.JMPLESS;
      }
      if (opcode == Opcode.JMPLESS || opcode == Opcode.JMPEQ) {
        out.add(new Instruction.Jump(opcode == Opcode.JMPEQ ? Opcode.JMPNE : Opcode.JMPGE, 1, at));
        opcode = Opcode.JMP;
      }
      out.copyAs(opcode);
    }
    return out.build();
  }

  private static String show(Instruction instruction) {
    Opcode opcode = instruction.opcode();
    String name =
        LeroyMnemonics.OPCODES.entrySet().stream()
            .filter(entry -> entry.getValue() == opcode)
            .map(entry -> entry.getKey().toLowerCase(Locale.ROOT))
            .findFirst()
            .orElseThrow(
                () ->
                    new SourceException(
                        instruction.at(), "Leroy's machine has no " + construct(opcode)));
    return opcode.operand() == Opcode.Operand.NONE
        ? name
        : name + "(" + instruction.show().substring(opcode.name().length() + 1) + ")";
  }

  /** What a message calls an instruction that the machine lacks. */
  private static String construct(Opcode opcode) {
    return switch (opcode.kind()) {
      case NEW_ARRAY, NEW_OPEN_ARRAY, LOAD_CELL, STORE_CELL, LENGTH -> "arrays";
      case CALL, RETURN, HALT -> "procedures ('proc')";
      case CONSTANT, JUMP_IF_FALSE -> "booleans";
      case PAIR, FIRST, SECOND -> "pairs";
      case CLOSURE, APPLY, TAIL_APPLY, TAIL_CALL, SPEND -> "functions";
      case JUMP_BY_CHOICE -> "choice ('or')";
      case READ -> "input ('read')";
      case PRINT, PRINT_TEXT -> "output ('print')";
      case FAIL -> "assertions ('assert')";
      case NEGATE -> "negation (NEG)";
      case BINARY -> construct(opcode.operator().orElseThrow());
      case LITERAL, LOAD, STORE, JUMP, JUMP_IF -> "instruction " + opcode;
    };
  }

  private static String construct(Operator operator) {
    String name =
        operator.hasDivisor()
            ? "division"
            : operator == Operator.MUL ? "multiplication" : "operator";
    return name + " ('" + operator.symbol() + "')";
  }
}
