package imp.verify.conditions;

import imp.frontend.core.Aexp;
import imp.frontend.core.CallGraph;
import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Walk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What commands and procedures may write. Whoever forgets these also checks that nothing else has
 * changed.
 */
final class Effects {
  /** A variable of the scope at hand, or else a global, which that scope need not declare. */
  record Place(String name, boolean isGlobal) {
    String key(Frame frame) {
      return isGlobal ? name : frame.key(name);
    }
  }

  /**
   * The writes of a command.
   *
   * @param stored the variables through which cells are written
   */
  record Writes(Set<Place> assigned, Set<Place> stored) {}

  private static final Writes NONE = new Writes(Set.of(), Set.of());

  private final CallGraph calls;
  private final Map<String, Writes> byProcedure = new HashMap<>();

  Effects(Com program, CallGraph calls) {
    this.calls = calls;
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Procedure procedure : Walk.procedures(program)) {
        Writes writes = of(procedure.body(), Optional.of(procedure));
        changed |= !writes.equals(byProcedure.put(procedure.name(), writes));
      }
    }
  }

  Writes of(Procedure procedure) {
    return byProcedure.getOrDefault(procedure.name(), NONE);
  }

  Writes of(Com body, Optional<Procedure> scope) {
    Function<String, Place> place =
        name ->
            new Place(name, scope.isEmpty() || scope.get().signature().globals().contains(name));
    Writes writes = new Writes(new LinkedHashSet<>(), new LinkedHashSet<>());
    Map<Place, List<Place>> sources = new HashMap<>();
    Walk.commands(
        body,
        command -> {
          Walk.targets(command).forEach(name -> writes.assigned().add(place.apply(name)));
          if (command instanceof Com.Store c && c.array() instanceof Aexp.Var array) {
            writes.stored().add(place.apply(array.name()));
          } else if (command instanceof Com.Assign c && c.value() instanceof Aexp.Var value) {
            sources
                .computeIfAbsent(place.apply(c.name()), unused -> new ArrayList<>())
                .add(place.apply(value.name()));
          } else if (command instanceof Com.Call c) {
            Procedure callee = calls.procedure(c.procedure());
            of(callee).assigned().stream().filter(Place::isGlobal).forEach(writes.assigned()::add);
            for (Place stored : of(callee).stored()) {
              int parameter = callee.signature().parameters().indexOf(stored.name());
              if (stored.isGlobal()) {
                writes.stored().add(stored);
              } else if (parameter >= 0
                  && c.arguments().get(parameter) instanceof Aexp.Var argument) {
                writes.stored().add(place.apply(argument.name()));
              }
            }
          }
        });
    Deque<Place> pending = new ArrayDeque<>(writes.stored());
    while (!pending.isEmpty()) {
      sources.getOrDefault(pending.remove(), List.of()).stream()
          .filter(writes.stored()::add)
          .forEach(pending::add);
    }
    return writes;
  }

  /** The globals that a call of the procedure may use. */
  Set<String> globals(Procedure procedure) {
    Set<String> globals = new LinkedHashSet<>(procedure.signature().globals());
    calls
        .reachedFrom(procedure.name())
        .forEach(callee -> globals.addAll(calls.procedure(callee).signature().globals()));
    return globals;
  }
}
