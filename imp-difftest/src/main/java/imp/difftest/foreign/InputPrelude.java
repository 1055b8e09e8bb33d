package imp.difftest.foreign;

import imp.difftest.compare.TestCase;
import imp.embed.pipeline.Program;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.text.Names;
import imp.semantics.run.State;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Rewrites a case so that the program sets its own inputs, as other engines may have no default.
 */
public final class InputPrelude {
  private InputPrelude() {}

  /** The case with no inputs, and an assignment in front for each variable that may need one. */
  public static TestCase of(TestCase test) {
    StackCode code = test.program().code().code();
    Set<String> names = new TreeSet<>(Names.ORDER);
    names.addAll(readBeforeSet(code));
    names.retainAll(test.program().variables());
    names.addAll(test.inputs().keySet());
    if (names.isEmpty()) {
      return test;
    }
    Map<String, BigInteger> values = new State(test.inputs()).integers(names);
    return test.program()
        .match(
            source -> test.withTree(source(values, source.tree())),
            stack -> test.withProgram(stack(values, code)))
        .withInputs(Map.of());
  }

  /** Counts a variable as set only by a store that no jump can pass over. */
  private static Set<String> readBeforeSet(StackCode code) {
    Set<String> set = new HashSet<>();
    Set<String> unset = new HashSet<>();
    int furthestTarget = 0;
    for (int pc = 0; pc < code.size(); pc++) {
      if (code.get(pc) instanceof Instruction.Jump jump) {
        furthestTarget = Math.max(furthestTarget, jump.target(pc, code.size()));
      } else if (code.get(pc) instanceof Instruction.Access access
          && !set.contains(access.name())) {
        if (access.opcode() == Opcode.LOAD) {
          unset.add(access.name());
        } else if (furthestTarget <= pc) {
          set.add(access.name());
        }
      }
    }
    return unset;
  }

  private static Com source(Map<String, BigInteger> values, Com tree) {
    List<Com> commands = new ArrayList<>();
    values.forEach((name, value) -> commands.add(new Com.Assign(name, new Aexp.Num(value, 0), 0)));
    commands.add(tree);
    return Com.seq(commands, 0);
  }

  private static Program stack(Map<String, BigInteger> values, StackCode code) {
    List<Instruction> instructions = new ArrayList<>();
    values.forEach(
        (name, value) ->
            instructions.addAll(
                List.of(
                    new Instruction.Literal(value, 0),
                    new Instruction.Access(Opcode.STORE, name, 0))));
    for (int pc = 0; pc < code.size(); pc++) {
      // A jump that left the code backward must not land in the new instructions.
      instructions.add(
          code.get(pc) instanceof Instruction.Jump jump
              ? new Instruction.Jump(jump.opcode(), jump.target(pc, code.size()) - pc - 1, 0)
              : code.get(pc));
    }
    return TestCase.stack(new StackCode(instructions));
  }
}
