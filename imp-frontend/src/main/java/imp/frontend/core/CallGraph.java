package imp.frontend.core;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Which procedures of a program may call which. Use it on a {@link DeepStack}. */
public final class CallGraph {
  private final Map<String, Procedure> procedures = new HashMap<>();
  private final Map<String, Set<String>> reached = new HashMap<>();

  public CallGraph(Com program) {
    Walk.procedures(program).forEach(procedure -> procedures.put(procedure.name(), procedure));
  }

  public Procedure procedure(String name) {
    return Objects.requireNonNull(procedures.get(name), name);
  }

  /** The procedures that a call of this one may lead to, by one or more further calls. */
  public Set<String> reachedFrom(String name) {
    return reached.computeIfAbsent(name, unused -> reachedFrom(procedure(name).body()));
  }

  /** The procedures that may be called while the command runs. */
  public Set<String> reachedFrom(Com command) {
    Set<String> found = new LinkedHashSet<>();
    Deque<Com> pending = new ArrayDeque<>(List.of(command));
    while (!pending.isEmpty()) {
      Walk.commands(
          pending.remove(),
          part -> {
            if (part instanceof Com.Call call && found.add(call.procedure())) {
              pending.add(procedure(call.procedure()).body());
            }
          });
    }
    return found;
  }

  /** Whether a call that the caller makes of the callee may lead back to the caller. */
  public boolean isRecursive(String caller, String callee) {
    return reachedFrom(callee).contains(caller);
  }
}
