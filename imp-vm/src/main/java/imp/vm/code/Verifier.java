package imp.vm.code;

import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Checks that no path pops an empty stack, and that each instruction has one stack depth. */
public final class Verifier {
  private final StackCode code;
  private final int[] depths;
  private final Deque<Integer> unvisited = new ArrayDeque<>();

  private Verifier(StackCode code) {
    this.code = code;
    this.depths = new int[code.size()];
    Arrays.fill(depths, VerifiedCode.UNREACHED);
  }

  /**
   * Accepts the code or refuses it.
   *
   * @throws SourceException at the instruction that is at fault
   */
  public static VerifiedCode verify(StackCode code) {
    Verifier verifier = new Verifier(code);
    verifier.reach(0, 0);
    while (!verifier.unvisited.isEmpty()) {
      verifier.visit(verifier.unvisited.pop());
    }
    return new VerifiedCode(code, verifier.depths);
  }

  private void visit(int pc) {
    Instruction instruction = code.get(pc);
    Opcode opcode = instruction.opcode();
    if (depths[pc] < opcode.pops()) {
      throw refusal(
          pc,
          "pops an empty stack: it takes " + opcode.pops() + " and the stack holds " + depths[pc]);
    }
    int after = depths[pc] - opcode.pops() + opcode.pushes();
    if (instruction instanceof Instruction.Jump jump) {
      reach(jump.target(pc, code.size()), after);
    }
    if (opcode.fallsThrough()) {
      reach(pc + 1, after);
    }
  }

  private void reach(int pc, int depth) {
    if (pc == code.size() || depths[pc] == depth) {
      return;
    }
    if (depths[pc] != VerifiedCode.UNREACHED) {
      throw refusal(pc, "is reached at two stack depths, " + depths[pc] + " and " + depth);
    }
    depths[pc] = depth;
    unvisited.push(pc);
  }

  private SourceException refusal(int pc, String fault) {
    return new SourceException(
        code.get(pc).at(), "instruction " + pc + " (" + code.get(pc).opcode() + ") " + fault);
  }
}
