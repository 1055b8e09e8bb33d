package imp.vm.code;

import imp.frontend.core.Lists;
import imp.frontend.text.Names;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A program for the stack machine. It starts at instruction 0 and ends on leaving the list. The
 * body of a procedure is such code too, with no procedures of its own.
 */
public record StackCode(List<Instruction> instructions, List<StackProcedure> procedures) {
  public StackCode {
    instructions = List.copyOf(instructions);
    procedures = List.copyOf(procedures);
  }

  public StackCode(List<Instruction> instructions) {
    this(instructions, List.of());
  }

  public int size() {
    return instructions.size();
  }

  public Instruction get(int pc) {
    return instructions.get(pc);
  }

  /** The top level, and then the body of each procedure. */
  public List<StackCode> scopes() {
    return Lists.concat(List.of(this), Lists.map(procedures, StackProcedure::body));
  }

  /** The instructions of the top level and of all procedures. */
  public Stream<Instruction> allInstructions() {
    return scopes().stream().flatMap(scope -> scope.instructions().stream());
  }

  /** The variables of a state: those of the top level and the globals, but no hidden ones. */
  public Set<String> variables() {
    Set<String> names = names();
    names.removeIf(Names::isHidden);
    return names;
  }

  /**
   * The names in this scope, hidden ones included, in order of first appearance. The top level also
   * has the globals of all procedures.
   */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    for (Instruction instruction : instructions) {
      if (instruction instanceof Instruction.Access access) {
        names.add(access.name());
      }
    }
    for (StackProcedure procedure : procedures) {
      names.addAll(procedure.signature().globals());
    }
    return names;
  }

  /** The indices at which a basic block begins, and that of the end. */
  public BitSet leaders() {
    BitSet leaders = new BitSet();
    leaders.set(0);
    leaders.set(size());
    for (int pc = 0; pc < size(); pc++) {
      if (get(pc) instanceof Instruction.Jump jump) {
        leaders.set(jump.target(pc, size()));
      }
      if (get(pc) instanceof Instruction.Jump || !get(pc).opcode().fallsThrough()) {
        leaders.set(pc + 1);
      }
    }
    return leaders;
  }

  /** The opcodes of the top level and of all procedures. */
  public Set<Opcode> opcodes() {
    Set<Opcode> used = EnumSet.noneOf(Opcode.class);
    allInstructions().forEach(instruction -> used.add(instruction.opcode()));
    return used;
  }

  /** The text form, one instruction a line, which the assembler reads back. */
  public String show() {
    StringBuilder text = new StringBuilder();
    for (Instruction instruction : instructions) {
      text.append(instruction.show()).append('\n');
    }
    for (StackProcedure procedure : procedures) {
      text.append('\n').append(procedure.show());
    }
    return text.toString();
  }
}
