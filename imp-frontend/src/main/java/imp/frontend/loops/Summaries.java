package imp.frontend.loops;

import imp.frontend.analysis.Writes;
import imp.frontend.tree.Com;
import imp.frontend.tree.Relation;
import imp.frontend.tree.Walk;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Finds the counting loops of a program. Inner loops come first, so that the loops round them can
 * use their summaries.
 */
final class Summaries {
  private final Writes writes;

  /** The usual case of each loop. */
  private final IdentityHashMap<Com, Summary> usual = new IdentityHashMap<>();

  private final IdentityHashMap<Com, List<Summary>> cases = new IdentityHashMap<>();

  Summaries(Com program) {
    writes = new Writes(program);
    visit(program);
  }

  boolean isEmpty() {
    return cases.isEmpty();
  }

  /** The summaries of a loop, each for the runs that its guards let in. */
  List<Summary> of(Com loop) {
    return cases.getOrDefault(loop, List.of());
  }

  private void visit(Com command) {
    Walk.children(command).forEach(this::visit);
    for (LoopTest test : command.isLoop() ? LoopTest.of(command) : List.<LoopTest>of()) {
      List<Summary> found = new ArrayList<>();
      add(command, test, false, found);
      if (test.counted().relation() == Relation.NE) {
        add(command, test.reversed(), false, found);
      }
      if (!found.isEmpty()) {
        usual.put(command, found.get(0));
      }
      if (Walk.children(command).get(0).parts().stream().anyMatch(Com::isLoop)) {
        add(command, found.isEmpty() ? test : found.get(0).test(), true, found);
      }
      if (!found.isEmpty()) {
        cases.put(command, found);
        return;
      }
    }
  }

  private void add(Com loop, LoopTest test, boolean innerLoopsIdle, List<Summary> into) {
    try {
      into.add(Recurrences.summarise(loop, test, new Turn(writes.of(loop), usual, innerLoopsIdle)));
    } catch (NoClosedForm e) {
      // Such runs of the loop stay as they are.
    }
  }
}
