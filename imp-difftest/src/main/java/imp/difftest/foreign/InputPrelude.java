package imp.difftest.foreign;

import imp.difftest.compare.Cells;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.Program;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.text.Names;
import imp.semantics.run.State;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.Value;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackCompiler;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Rewrites a case so that the program sets its own inputs, as other engines may have no default.
 */
public final class InputPrelude {
  private InputPrelude() {}

  /**
   * The case with no inputs, and an assignment in front for each variable that may need one. Its
   * arrays must be {@linkplain Cells#areFlat flat}.
   */
  public static TestCase of(TestCase test) {
    StackCode code = test.program().code().code();
    Set<String> names = new TreeSet<>(Names.ORDER);
    names.addAll(readBeforeSet(code));
    names.retainAll(test.program().variables());
    names.addAll(test.inputs().values().keySet());
    if (names.isEmpty()) {
      return test;
    }
    List<Com> prelude = new ArrayList<>();
    test.inputs().show(names).forEach((name, value) -> prelude.addAll(assignment(name, value)));
    return test.program()
        .match(
            source -> test.withTree(source(prelude, source.tree())),
            stack -> test.withProgram(stack(prelude, code)),
            func -> {
              throw new IllegalArgumentException("no other engine is sent FUNC");
            })
        .withInputs(State.ZERO);
  }

  /** Counts a variable as set only by a store that no jump can pass over. */
  private static Set<String> readBeforeSet(StackCode code) {
    Set<String> set = new HashSet<>();
    Set<String> unset = new HashSet<>();
    int furthestTarget = 0;
    for (int pc = 0; pc < code.size(); pc++) {
      if (code.get(pc) instanceof Instruction.Jump jump) {
        furthestTarget = Math.max(furthestTarget, jump.target(pc, code.size()));
      } else if (code.get(pc) instanceof Instruction.Call) {
        code.procedures().stream()
            .flatMap(procedure -> procedure.signature().globals().stream())
            .filter(name -> !set.contains(name))
            .forEach(unset::add);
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

  private static List<Com> assignment(String name, Value value) {
    if (!(value instanceof ArrayValue array)) {
      return List.of(new Com.Assign(name, number(value), 0));
    }
    List<Com> commands = new ArrayList<>();
    commands.add(
        new Com.NewArray(
            name,
            array.isOpen() ? Optional.empty() : Optional.of(Aexp.number(array.length(), 0)),
            0));
    for (BigInteger index : Cells.indices(array)) {
      commands.add(
          new Com.Store(
              new Aexp.Var(name, 0), new Aexp.Num(index, 0), number(array.get(index)), 0));
    }
    return commands;
  }

  private static Aexp number(Value value) {
    return new Aexp.Num(((Value.Int) value).value(), 0);
  }

  private static Com source(List<Com> prelude, Com tree) {
    if (tree instanceof Com.Procedures root) {
      return new Com.Procedures(root.procedures(), source(prelude, root.body()));
    }
    return Com.seq(Stream.concat(prelude.stream(), Stream.of(tree)).toList(), 0);
  }

  private static Program stack(List<Com> prelude, StackCode code) {
    List<Instruction> instructions =
        new ArrayList<>(StackCompiler.compile(Com.seq(prelude, 0)).instructions());
    for (int pc = 0; pc < code.size(); pc++) {
      // A jump that left the code backward must not land in the new instructions.
      instructions.add(
          code.get(pc) instanceof Instruction.Jump jump
              ? new Instruction.Jump(jump.opcode(), jump.target(pc, code.size()) - pc - 1, 0)
              : code.get(pc));
    }
    return TestCase.stack(new StackCode(instructions, code.procedures()));
  }
}
