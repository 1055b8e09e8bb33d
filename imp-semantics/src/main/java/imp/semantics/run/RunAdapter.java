package imp.semantics.run;

import imp.semantics.value.Heap;
import imp.semantics.value.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Makes the run of a rewritten program look like a run of the one that was written.
 *
 * @param hidden the variables that only the rewritten program has
 * @param stops what it means when an assertion that the rewriting added fails, by its position
 * @param ints what the initial values must be
 * @param fuelCounter the hidden variable in which the program counts its own fuel, if it does
 */
public record RunAdapter(
    Set<String> hidden,
    Map<Integer, Reason> stops,
    IntegerKind ints,
    Optional<String> fuelCounter) {
  public static final RunAdapter NONE =
      new RunAdapter(Set.of(), Map.of(), IntegerKind.EXACT, Optional.empty());

  public RunAdapter hiding(Set<String> more) {
    Set<String> all = new HashSet<>(hidden);
    all.addAll(more);
    return new RunAdapter(Set.copyOf(all), stops, ints, fuelCounter);
  }

  public RunAdapter stopping(Set<Integer> positions, Reason reason) {
    Map<Integer, Reason> all = new HashMap<>(stops);
    positions.forEach(at -> all.put(at, reason));
    return new RunAdapter(hidden, Map.copyOf(all), ints, fuelCounter);
  }

  public RunAdapter admitting(IntegerKind other) {
    return new RunAdapter(hidden, stops, other, fuelCounter);
  }

  public RunAdapter countingFuelIn(String name) {
    return new RunAdapter(hidden, stops, ints, Optional.of(name));
  }

  public Engine over(Engine engine) {
    if (hidden.isEmpty() && stops.isEmpty() && ints == IntegerKind.EXACT) {
      return engine;
    }
    return request -> shown(engine.run(admitted(request)), request.initial());
  }

  /** The request as the rewritten program needs it. */
  public Request admitted(Request request) {
    Map<String, Value> values = request.initial().values();
    values.keySet().removeAll(hidden);
    if (ints != IntegerKind.EXACT) {
      UnaryOperator<Value> admit = Heap.copier(integer -> ints.admit("an input", integer));
      values.replaceAll(
          (name, value) ->
              value instanceof Value.Int integer
                  ? Value.of(ints.admit(name, integer.value()))
                  : admit.apply(value));
    }
    Limits limits = request.limits();
    if (fuelCounter.isPresent()) {
      values.put(fuelCounter.get(), Value.of(limits.fuel()));
      limits = limits.withFuel(Limits.DEFAULT.fuel());
    }
    return request.withInitial(request.initial().withValues(values)).withLimits(limits);
  }

  /** An input may happen to have a hidden variable's name. It then keeps its value. */
  public Outcome shown(Outcome outcome, State initial) {
    Map<String, Value> values = outcome.state().values();
    for (String name : hidden) {
      values.put(name, initial.value(name));
    }
    Map<String, Rational> reals = new HashMap<>(outcome.state().reals());
    reals.keySet().removeAll(hidden);
    State state = new State(Map.of(), reals).withValues(values);
    if (outcome instanceof Outcome.WentWrong wrong
        && wrong.reason() == Reason.Fault.ASSERTION_FAILED) {
      return new Stop(stops.getOrDefault(wrong.at(), wrong.reason()), wrong.at())
          .outcome(state, wrong.calls());
    }
    return outcome.withState(state);
  }
}
