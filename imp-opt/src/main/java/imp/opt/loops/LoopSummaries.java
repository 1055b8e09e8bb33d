package imp.opt.loops;

import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Relation;
import imp.frontend.core.Walk;
import imp.opt.analysis.Faults;
import imp.opt.analysis.LoopWrites;
import imp.opt.analysis.Scope;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Finds the counting loops of a program. Inner loops come first, so that the loops round them can
 * use their summaries.
 */
final class LoopSummaries {
  private final LoopWrites writes;

  /** For each loop, the summary that assumes that its inner loops run. */
  private final IdentityHashMap<Com, LoopSummary> usual = new IdentityHashMap<>();

  private final IdentityHashMap<Com, List<LoopSummary>> cases = new IdentityHashMap<>();

  private final Faults faults;

  LoopSummaries(Scope scope) {
    writes = new LoopWrites(scope);
    faults = scope.faults();
    visit(scope.body());
  }

  /** The summaries of a loop. Each is valid when its own guards hold. */
  List<LoopSummary> of(Com loop) {
    return cases.getOrDefault(loop, List.of());
  }

  private void visit(Com command) {
    Walk.children(command).forEach(this::visit);
    if (command instanceof Com.Loop loop) {
      summarise(loop);
    }
  }

  private void summarise(Com.Loop loop) {

    for (LoopTest test : LoopTest.of(loop)) {
      List<LoopSummary> found = new ArrayList<>();
      add(loop, test, false, found);
      if (test.counted().relation() == Relation.NE) {
        add(loop, test.reversed(), false, found);
      }
      if (!found.isEmpty()) {
        usual.put(loop, found.get(0));
      }
      if (Lists.any(loop.body().parts(), Com::isLoop)) {
        add(loop, found.isEmpty() ? test : found.get(0).test(), true, found);
      }
      if (!found.isEmpty()) {
        cases.put(loop, found);
        return;
      }
    }
  }

  private void add(Com.Loop loop, LoopTest test, boolean innerLoopsIdle, List<LoopSummary> into) {
    try {
      into.add(
          Recurrences.summarise(
              loop, test, new SymbolicIteration(writes.of(loop), faults, usual, innerLoopsIdle)));
    } catch (NoClosedForm e) {
      // Such runs of the loop stay as they are.
    }
  }
}
