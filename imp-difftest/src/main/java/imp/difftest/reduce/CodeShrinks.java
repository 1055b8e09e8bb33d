package imp.difftest.reduce;

import imp.frontend.core.Signature;
import imp.vm.code.Instruction;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The stack programs that are one step smaller than a given one. Some will not verify. */
final class CodeShrinks {
  /** Most runs of instructions change the depth of the stack, so all short ones are tried. */
  private static final int FINEST = 6;

  private CodeShrinks() {}

  static Stream<StackCode> code(StackCode code) {
    List<StackProcedure> procedures = code.procedures();
    return Shrinks.concat(
        body(code).map(top -> new StackCode(top.instructions(), procedures)),
        Shrinks.concat(Shrinks.fewer(procedures), Shrinks.each(procedures, CodeShrinks::procedure))
            .map(smaller -> new StackCode(code.instructions(), smaller)));
  }

  private static Stream<StackProcedure> procedure(StackProcedure procedure) {
    Signature head = procedure.signature();
    return Shrinks.concat(
        body(procedure.body()).map(body -> new StackProcedure(head, body, 0)),
        Shrinks.concat(
                ProcedureShrinks.withFewerGlobals(head),
                // The argument that is no longer taken stays on the caller's stack.
                Shrinks.fewer(head.parameters())
                    .map(
                        fewer -> new Signature(head.name(), fewer, head.globals(), head.results())))
            .map(smaller -> new StackProcedure(smaller, procedure.body(), 0)));
  }

  private static Stream<StackCode> body(StackCode code) {
    return Shrinks.concat(
        Shrinks.ranges(code.size(), FINEST).map(range -> without(code, range)),
        Shrinks.each(code.instructions(), CodeShrinks::instruction).map(StackCode::new));
  }

  private static Stream<Instruction> instruction(Instruction instruction) {
    if (instruction instanceof Instruction.Literal literal) {
      return Shrinks.integer(literal.value()).map(value -> new Instruction.Literal(value, 0));
    }
    return instruction instanceof Instruction.Call
            || instruction.opcode().pushes() > instruction.opcode().pops()
        ? Stream.of(new Instruction.Literal(BigInteger.ZERO, 0))
        : Stream.empty();
  }

  /** A jump into the gap lands just after it. */
  private static StackCode without(StackCode code, Shrinks.Range gap) {
    List<Instruction> kept = new ArrayList<>();
    for (int pc = 0; pc < code.size(); pc++) {
      if (pc >= gap.start() && pc < gap.end()) {
        continue;
      }
      if (code.get(pc) instanceof Instruction.Jump jump && pc + 1L + jump.offset() >= 0) {
        int target = jump.target(pc, code.size());
        int moved =
            target <= gap.start()
                ? target
                : Math.max(gap.start(), target - (gap.end() - gap.start()));
        kept.add(new Instruction.Jump(jump.opcode(), moved - kept.size() - 1, 0));
      } else {
        kept.add(code.get(pc));
      }
    }
    return new StackCode(kept);
  }
}
