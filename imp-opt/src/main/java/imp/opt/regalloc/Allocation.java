package imp.opt.regalloc;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Rewrite;
import imp.opt.analysis.Liveness;
import imp.opt.analysis.Scope;
import java.util.Map;
import java.util.Set;

/**
 * The pass {@code regalloc}: lets variables whose values are never needed together share one name.
 *
 * @param renaming the new name of each variable, which the {@link Validator} has accepted
 */
public record Allocation(Interference graph, Map<String, String> renaming, Com renamed) {
  /** Why a program with procedures is refused. */
  public static final String NO_PROCEDURES = "register allocation does not handle procedures";

  /** Colours the program's graph. The {@code results} are live at the end. */
  public static Allocation of(Com program, Set<String> results) {
    return DeepStack.call(
        () -> {
          Interference graph = graph(program, results);
          Map<String, String> renaming = Colouring.of(graph, results);
          Validator.check(program, results, renaming)
              .ifPresent(
                  objection -> {
                    throw new IllegalStateException("the colouring is wrong: " + objection);
                  });
          return new Allocation(graph, renaming, new Renaming(renaming).command(program));
        });
  }

  /** Applies a renaming that the {@link Validator} has accepted. */
  public static Allocation given(Com program, Set<String> results, Map<String, String> renaming) {
    return DeepStack.call(
        () ->
            new Allocation(
                graph(program, results), renaming, new Renaming(renaming).command(program)));
  }

  private static Interference graph(Com program, Set<String> results) {
    return Interference.of(
        program, Liveness.of(Scope.topLevel(program), results, Set.of(), Liveness.Counting.ALL));
  }

  /** A move within one register is left out. */
  private static final class Renaming extends Rewrite {
    private final Map<String, String> renaming;

    Renaming(Map<String, String> renaming) {
      this.renaming = renaming;
    }

    @Override
    public Com command(Com command) {
      Com renamed = super.command(command);
      if (renamed instanceof Com.Seq c) {
        return Com.seq(
            c.commands().stream().filter(part -> !(part instanceof Com.Skip)).toList(), c.at());
      }
      return renamed instanceof Com.Assign c
              && c.value() instanceof Aexp.Var source
              && source.name().equals(c.name())
          ? new Com.Skip(c.at())
          : renamed;
    }

    @Override
    protected String name(String name) {
      return renaming.getOrDefault(name, name);
    }
  }
}
