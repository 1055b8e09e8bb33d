package imp.vm.code;

import java.util.ArrayList;
import java.util.List;

/** Collects instructions whose jumps name labels, and works out the offsets at the end. */
public final class CodeBuilder {
  /** A place in the code, which jumps may name before it is known. */
  public static final class Label {
    private int pc = -1;

    public boolean isPlaced() {
      return pc >= 0;
    }
  }

  private record Pending(int pc, Label target) {}

  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Pending> pending = new ArrayList<>();

  public CodeBuilder add(Instruction instruction) {
    instructions.add(instruction);
    return this;
  }

  public CodeBuilder jump(Opcode opcode, Label target, int at) {
    pending.add(new Pending(instructions.size(), target));
    return add(new Instruction.Jump(opcode, 0, at));
  }

  /** Makes the label stand for the next instruction to be added. */
  public CodeBuilder place(Label label) {
    label.pc = instructions.size();
    return this;
  }

  public StackCode build() {
    for (Pending jump : pending) {
      if (!jump.target().isPlaced()) {
        throw new IllegalStateException(
            "the label of the jump at " + jump.pc() + " was not placed");
      }
      Instruction old = instructions.get(jump.pc());
      instructions.set(
          jump.pc(),
          new Instruction.Jump(old.opcode(), jump.target().pc - (jump.pc() + 1), old.at()));
    }
    return new StackCode(instructions);
  }
}
