package imp.semantics.run;

import imp.frontend.text.Names;
import imp.semantics.value.ArrayValue;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * A function from names to integers that is zero almost everywhere. Only the other values are kept,
 * so two states are equal exactly when they are the same function.
 *
 * @param reals the variables that hold a real in place of an integer
 */
public record State(
    Map<String, BigInteger> nonZero, Map<String, Rational> reals, Map<String, ArrayValue> arrays) {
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
    arrays = Map.copyOf(arrays);
  }

  public State(Map<String, BigInteger> integers, Map<String, Rational> reals) {
    this(integers, reals, Map.of());
  }

  public State(Map<String, BigInteger> integers) {
    this(integers, Map.of());
  }

  public BigInteger get(String name) {
    return nonZero.getOrDefault(name, BigInteger.ZERO);
  }

  public State withIntegers(Map<String, BigInteger> values) {
    return new State(values, reals);
  }

  /** The state with all other variables at zero. */
  public State only(Set<String> names) {
    Map<String, BigInteger> integers = new HashMap<>(nonZero);
    Map<String, Rational> others = new HashMap<>(reals);
    integers.keySet().retainAll(names);
    others.keySet().retainAll(names);
    return new State(integers, others);
  }

  /**
   * A map's own hash adds up those of its values, which puts all states with the same sum in one
   * bucket.
   */
  @Override
  public int hashCode() {
    int hash = reals.hashCode();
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
    return other instanceof State that && nonZero.equals(that.nonZero) && reals.equals(that.reals);
  }

  /** The values of the given variables, sorted by code point. */
  public SortedMap<String, BigInteger> show(Collection<String> names) {
    SortedMap<String, BigInteger> shown = new TreeMap<>(Names.ORDER);
    for (String name : names) {
      shown.put(name, get(name));
    }
    return shown;
  }
}
