package imp.embed.pipeline;

import imp.semantics.explore.Exploration;
import imp.semantics.explore.Explorer;
import imp.semantics.rules.SmallStep;
import imp.semantics.rules.Store;
import imp.vm.code.Opcode;
import imp.vm.code.ReferenceMachine;

/** Searches all the runs of a program that makes choices. */
public final class Searches {
  private Searches() {}

  /** Follows the small-step semantics of source, and the reference machine for stack code. */
  public static Exploration explore(Program program, Explorer.Question question) {
    return program.match(
        source -> exploreSource(source, question),
        stack -> exploreCode(stack, question),
        func -> exploreCode(func, question));
  }

  /** A search must compare configurations, and cannot see into closures. */
  public static boolean canExplore(Program program) {
    return program.match(
        source -> true,
        stack -> stack.code().code().opcodes().stream().noneMatch(Opcode::isFunctional),
        func -> false);
  }

  /** Follows the reference machine, on the compiled code if the program is source. */
  public static Exploration exploreCode(Program program, Explorer.Question question) {
    ReferenceMachine machine = new ReferenceMachine(program.code());
    return Explorer.explore(
        new Explorer.Start(machine.start(), Store::new, program.adapter()), question);
  }

  private static Exploration exploreSource(SourceProgram program, Explorer.Question question) {
    SmallStep semantics = Engines.smallStep(program);
    return Explorer.explore(
        new Explorer.Start(semantics.start(), semantics::store, program.adapter()), question);
  }
}
