package imp.opt.regalloc;

import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.opt.analysis.Liveness;
import imp.opt.analysis.Scope;
import imp.opt.analysis.VarSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Leroy's check of a register allocation. It trusts neither the graph nor the colouring, and so
 * knows of neither.
 */
public final class Validator {
  /** Why a renaming is wrong. */
  public record Objection(int at, String message) {}

  private Validator() {}

  /**
   * The first fault of the renaming, if it has one. A variable that it leaves out keeps its name.
   */
  public static Optional<Objection> check(
      Com program, Set<String> results, Map<String, String> renaming) {
    return DeepStack.call(
        () -> {
          Liveness liveness =
              Liveness.of(Scope.topLevel(program), results, Set.of(), Liveness.Counting.ALL);
          VarSet inputs = liveness.before(program);
          Map<String, VarSet> members = new HashMap<>();
          for (String name : Variables.of(program)) {
            members.merge(
                renaming.getOrDefault(name, name), inputs.cleared().with(name), VarSet::union);
          }
          Function<String, VarSet> sharing =
              name -> members.getOrDefault(renaming.getOrDefault(name, name), inputs).without(name);
          List<Objection> objections = new ArrayList<>();
          for (String input : inputs.names()) {
            object(
                program,
                input + " is an input",
                sharing.apply(input).intersection(inputs),
                objections);
          }
          Walk.commands(
              program,
              command -> {
                for (Definition write : Definition.of(command)) {
                  VarSet lost = sharing.apply(write.target()).intersection(liveness.after(command));
                  lost = write.source().map(lost::without).orElse(lost);
                  object(command, write.target() + " is written here", lost, objections);
                }
              });
          return objections.stream().findFirst();
        });
  }

  private static void object(Com where, String event, VarSet lost, List<Objection> objections) {
    if (objections.isEmpty() && !lost.isEmpty()) {
      objections.add(
          new Objection(
              where.at(),
              event + ", but " + lost.names().get(0) + " is live and in the same register"));
    }
  }
}
