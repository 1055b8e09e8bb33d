package imp.vm.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Repeats the test at the head of a loop at its end, so that a turn takes one jump and not two. The
 * loop then begins after the first test, which has become its guard.
 */
final class LoopInversion {
  private LoopInversion() {}

  static RegisterCode apply(RegisterCode flow) {
    List<Statement> statements = new ArrayList<>(flow.statements());
    for (int i = 0; i < flow.size(); i++) {
      if (flow.get(i) instanceof Statement.Loop loop
          && loop.target() < i
          && flow.get(loop.target()) instanceof Statement.Branch exit
          && exit.target() == i + 1) {
        statements.set(
            i,
            new Statement.Loop(Optional.of(exit.test().negated()), loop.target() + 1, loop.at()));
      }
    }
    return flow.with(statements);
  }
}
