package imp.semantics.run;

import imp.frontend.text.Names;
import imp.semantics.value.Heap;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A function from names to values that is zero almost everywhere. Only the other values are kept,
 * so two states are equal exactly when they are the same function, up to the identities of arrays:
 * the same cells, shared in the same way.
 *
 * @param reals the variables that hold a real in place of an integer
 * @param objects the variables that hold an array, or a value of FUNC that is no integer
 */
public record State(
    Map<String, BigInteger> nonZero, Map<String, Rational> reals, Map<String, Value> objects) {
  public static final State ZERO = new State(Map.of());

  public State {
    Map<String, BigInteger> kept = new HashMap<>();
    for (Map.Entry<String, BigInteger> entry : nonZero.entrySet()) {
      if (entry.getValue().signum() != 0) {
        kept.put(entry.getKey(), entry.getValue());
      }
    }
    nonZero = Collections.unmodifiableMap(kept);
    reals = Map.copyOf(reals);
    objects = Map.copyOf(objects);
  }

  public State(Map<String, BigInteger> integers, Map<String, Rational> reals) {
    this(integers, reals, Map.of());
  }

  public State(Map<String, BigInteger> integers) {
    this(integers, Map.of());
  }

  public static State of(Map<String, ? extends Value> values) {
    return ZERO.withValues(values);
  }

  public Value value(String name) {
    Value object = objects.get(name);
    return object == null ? Value.of(get(name)) : object;
  }

  /** The variables that hold something other than 0. The map is the caller's own. */
  public Map<String, Value> values() {
    Map<String, Value> values = new HashMap<>(objects);
    nonZero.forEach((name, integer) -> values.put(name, Value.of(integer)));
    return values;
  }

  /** The state with these in place of all its integers and arrays. */
  public State withValues(Map<String, ? extends Value> values) {
    Map<String, BigInteger> integers = new HashMap<>();
    Map<String, Value> references = new HashMap<>();
    for (Map.Entry<String, ? extends Value> entry : values.entrySet()) {
      if (entry.getValue() instanceof Value.Int integer) {
        integers.put(entry.getKey(), integer.value());
      } else {
        references.put(entry.getKey(), entry.getValue());
      }
    }
    return new State(integers, reals, references);
  }

  /** The integer in a variable, or 0 if it holds something else. */
  public BigInteger get(String name) {
    return nonZero.getOrDefault(name, BigInteger.ZERO);
  }

  /** The state with all other variables at zero. */
  public State only(Set<String> names) {
    return where(names::contains);
  }

  /** The state without the variables that desugaring has made. */
  public State visible() {
    return where(name -> !Names.isHidden(name));
  }

  private State where(Predicate<String> isKept) {
    return new State(where(nonZero, isKept), where(reals, isKept), where(objects, isKept));
  }

  private static <T> Map<String, T> where(Map<String, T> all, Predicate<String> isKept) {
    Map<String, T> kept = new HashMap<>(all);
    kept.keySet().removeIf(isKept.negate());
    return kept;
  }

  /**
   * A map's own hash adds up those of its values, which puts all states with the same sum in one
   * bucket.
   */
  @Override
  public int hashCode() {
    int hash = reals.hashCode() + Heap.hash(objectsByName());
    for (Map.Entry<String, BigInteger> entry : nonZero.entrySet()) {
      hash +=
          Long.hashCode(
              new SplittableRandom(
                      (long) entry.getKey().hashCode() << Integer.SIZE
                          ^ entry.getValue().hashCode())
                  .nextLong());
    }
    return hash;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof State that
        && nonZero.equals(that.nonZero)
        && reals.equals(that.reals)
        && objects.keySet().equals(that.objects.keySet())
        && Heap.isomorphic(objectsByName(), that.objectsByName());
  }

  private List<Value> objectsByName() {
    return List.copyOf(new TreeMap<>(objects).values());
  }

  /** The values of those of the given variables that are not hidden, sorted by code point. */
  public SortedMap<String, Value> show(Collection<String> names) {
    SortedMap<String, Value> shown = new TreeMap<>(Names.ORDER);
    for (String name : names) {
      if (!Names.isHidden(name)) {
        shown.put(name, value(name));
      }
    }
    return shown;
  }

  /** As {@link #show}, but only for the variables that hold integers. */
  public SortedMap<String, BigInteger> integers(Collection<String> names) {
    SortedMap<String, BigInteger> shown = new TreeMap<>(Names.ORDER);
    for (String name : names) {
      if (!Names.isHidden(name) && !objects.containsKey(name)) {
        shown.put(name, get(name));
      }
    }
    return shown;
  }
}
