package imp.opt.passes;

import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.opt.loops.LoopCollapse;
import imp.opt.regalloc.Allocation;
import imp.semantics.run.Limits;
import imp.semantics.variant.Rewritten;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs passes, one after another. */
public final class Optimiser {
  /** What one pass did. */
  public record Stage(Pass pass, Com before, Com after) {
    public boolean fired() {
      return DeepStack.call(() -> !before.equals(after));
    }
  }

  /**
   * An optimised program.
   *
   * @param allocation what {@link Pass#REGALLOC} did, if it ran
   */
  public record Result(Rewritten program, List<Stage> stages, Optional<Allocation> allocation) {}

  private Optimiser() {}

  public static Result optimise(Rewritten program, List<Pass> passes, Observables goal) {
    return DeepStack.call(
        () -> {
          List<Stage> stages = new ArrayList<>();
          Optional<Allocation> allocation = Optional.empty();
          Rewritten current = program;
          for (Pass pass : passes) {
            Com tree = current.tree();
            current =
                switch (pass) {
                  case FOLD ->
                      current.with(
                          ConstantFolding.apply(
                                  tree,
                                  goal.maxBits().orElse(Limits.DEFAULT_MAX_BITS),
                                  goal.arrayInputs())
                              .tree());
                  case DCE -> current.with(DeadCode.apply(tree, goal));
                  case LOOPS ->
                      LoopCollapse.apply(
                          current,
                          goal.live(),
                          goal.arrayInputs(),
                          goal.countsFuel(),
                          goal.maxBits());
                  case REGALLOC -> {
                    allocation = Optional.of(Allocation.of(tree, goal.live()));
                    yield current.with(allocation.get().renamed());
                  }
                };
            stages.add(new Stage(pass, tree, current.tree()));
          }
          return new Result(current, stages, allocation);
        });
  }
}
