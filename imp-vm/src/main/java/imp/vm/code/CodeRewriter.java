package imp.vm.code;

import java.util.List;
import java.util.stream.Stream;

/**
 * Makes new code for one scope from the old, an instruction at a time. Jumps keep their targets and
 * their directions.
 */
public final class CodeRewriter {
  private final StackCode old;
  private final CodeBuilder code = new CodeBuilder();
  private final List<CodeBuilder.Label> labels;
  private int pc;

  public CodeRewriter(StackCode old) {
    this.old = old;
    this.labels = Stream.generate(CodeBuilder.Label::new).limit(old.size() + 1L).toList();
  }

  /** Begins what stands for the old instruction at this index, and returns that instruction. */
  public Instruction begin(int index) {
    pc = index;
    code.place(labels.get(pc));
    return old.get(pc);
  }

  public void add(Instruction... instructions) {
    Stream.of(instructions).forEach(code::add);
  }

  /** Adds the old instruction. If it is a jump, it gets this opcode. */
  public void copyAs(Opcode opcode) {
    if (!(old.get(pc) instanceof Instruction.Jump jump)) {
      code.add(old.get(pc));
    } else if (jump.isBackward() && jump.target(pc, old.size()) == old.size()) {
      code.add(new Instruction.Jump(opcode, Integer.MIN_VALUE, jump.at()));
    } else {
      code.jump(opcode, labels.get(jump.target(pc, old.size())), jump.at());
    }
  }

  public StackCode build() {
    code.place(labels.get(old.size()));
    return code.build();
  }
}
