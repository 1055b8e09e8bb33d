package imp.opt.passes;

import imp.frontend.core.Com;
import imp.frontend.core.Rewrite;
import imp.opt.analysis.Liveness;
import imp.opt.analysis.Scope;
import java.util.ArrayList;
import java.util.List;

/** The pass {@code dce}: removes dead assignments. It is {@code bury} in the HOL-IMP theories. */
final class DeadCode extends Rewrite {
  private final Liveness liveness;

  private DeadCode(Liveness liveness) {
    this.liveness = liveness;
  }

  static Com apply(Com program, Observables goal) {
    return Scope.rewrite(
        program,
        goal.arrayInputs(),
        scope ->
            new DeadCode(
                    Liveness.of(scope, goal.live(), goal.liveAtStops(), Liveness.Counting.NEEDED))
                .command(scope.body()));
  }

  @Override
  public Com command(Com command) {
    if (command instanceof Com.Seq sequence) {
      List<Com> kept = new ArrayList<>();
      for (Com part : sequence.commands()) {
        if (!isDead(part)) {
          kept.add(command(part));
        }
      }
      return Com.seq(kept, sequence.at());
    }
    return isDead(command)
        ? new Com.Skip(command.at())
        : command instanceof Com.Assign ? command : super.command(command);
  }

  private boolean isDead(Com command) {
    return command instanceof Com.Assign assign && liveness.isDead(assign);
  }
}
