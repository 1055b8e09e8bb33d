package imp.opt.loops;

import imp.frontend.core.Com;
import imp.frontend.core.Relation;
import imp.frontend.core.Walk;
import imp.opt.analysis.LoopWrites;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Finds the counting loops of a program. Inner loops come first, so that the loops round them can
 * use their summaries.
 */
final class LoopSummaries {
  private final LoopWrites writes;

  /** The usual case of each loop. */
  private final IdentityHashMap<Com, LoopSummary> usual = new IdentityHashMap<>();

  private final IdentityHashMap<Com, List<LoopSummary>> cases = new IdentityHashMap<>();

  LoopSummaries(Com program) {
    writes = new LoopWrites(program);
    visit(program);
  }

  boolean isEmpty() {
    return cases.isEmpty();
  }

  /** The summaries of a loop, each for the runs that its guards let in. */
  List<LoopSummary> of(Com loop) {
    return cases.getOrDefault(loop, List.of());
  }

  private void visit(Com command) {
    Walk.children(command).forEach(this::visit);
    for (LoopTest test : command.isLoop() ? LoopTest.of(command) : List.<LoopTest>of()) {
      List<LoopSummary> found = new ArrayList<>();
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

  private void add(Com loop, LoopTest test, boolean innerLoopsIdle, List<LoopSummary> into) {
    try {
      into.add(
          Recurrences.summarise(
              loop, test, new SymbolicIteration(writes.of(loop), usual, innerLoopsIdle)));
    } catch (NoClosedForm e) {
      // Such runs of the loop stay as they are.
    }
  }
}
