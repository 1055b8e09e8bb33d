package imp.difftest.reduce;

import imp.difftest.compare.TestCase;
import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.semantics.run.State;
import imp.semantics.value.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The cases that drop, in one step, all the assignments and inputs that some variables do not
 * depend on. They pay most for a hang, where each step that works costs a time-out.
 */
final class Slices {
  private Slices() {}

  /** The slice for the conditions, and then that for every variable. */
  static Stream<Supplier<TestCase>> of(TestCase test, Com tree) {
    return Stream.of(
        () -> slice(test, tree, feedingConditions(tree)),
        () -> slice(test, tree, Variables.ofAllScopes(tree)));
  }

  /** What any command other than an assignment reads, and what flows into that. */
  private static Set<String> feedingConditions(Com tree) {
    Set<String> needed = new HashSet<>();
    int before;
    do {
      before = needed.size();
      Walk.everywhere(
          tree,
          command -> {
            if (!isDropped(command, needed)) {
              Walk.evaluated(command).forEach(value -> needed.addAll(Variables.of(value)));
            }
          });
    } while (needed.size() > before);
    return needed;
  }

  private static TestCase slice(TestCase test, Com tree, Set<String> needed) {
    Rewrite rewrite =
        new Rewrite() {
          @Override
          public Com command(Com command) {
            List<Com> kept = Lists.filter(command.parts(), part -> !isDropped(part, needed));
            return Com.seq(Lists.map(kept, super::command), 0);
          }
        };
    Map<String, Value> inputs = test.inputs().values();
    inputs.keySet().retainAll(needed);
    return test.withInputs(State.of(inputs)).withTree(rewrite.command(tree));
  }

  private static boolean isDropped(Com command, Set<String> needed) {
    return command instanceof Com.Skip
        || (command instanceof Com.Assign assign && !needed.contains(assign.name()));
  }
}
