package imp.frontend.run;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Makes the run of a rewritten program look like a run of the one that was written.
 *
 * @param hidden the variables that only the rewritten program has
 * @param faults what it means when an assertion that the rewriting added fails, by its position
 * @param ints what the initial values must be
 */
public record Disguise(Set<String> hidden, Map<Integer, Reason.Fault> faults, Ints ints) {
  public static final Disguise NONE = new Disguise(Set.of(), Map.of(), Ints.EXACT);

  public Disguise hiding(Set<String> more) {
    Set<String> all = new HashSet<>(hidden);
    all.addAll(more);
    return new Disguise(Set.copyOf(all), faults, ints);
  }

  public Engine over(Engine engine) {
    if (hidden.isEmpty() && faults.isEmpty() && ints == Ints.EXACT) {
      return engine;
    }
    return request ->
        shown(engine.run(request.withInitial(admitted(request.initial()))), request.initial());
  }

  public State admitted(State initial) {
    Map<String, BigInteger> values = new HashMap<>(initial.nonZero());
    values.keySet().removeAll(hidden);
    values.replaceAll(ints::admit);
    return new State(values);
  }

  /** An input may happen to have a hidden variable's name. It then keeps its value. */
  public Outcome shown(Outcome outcome, State initial) {
    Map<String, BigInteger> values = new HashMap<>(outcome.state().nonZero());
    for (String name : hidden) {
      values.put(name, initial.get(name));
    }
    State state = new State(values);
    if (outcome instanceof Outcome.WentWrong wrong
        && wrong.reason() == Reason.Fault.ASSERTION_FAILED) {
      return new Outcome.WentWrong(
          faults.getOrDefault(wrong.at(), wrong.reason()), wrong.at(), state);
    }
    return outcome.withState(state);
  }
}
