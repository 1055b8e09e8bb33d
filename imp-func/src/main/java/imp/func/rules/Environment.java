package imp.func.rules;

import imp.semantics.value.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Cant's environment: names with their values. It never changes, and shares its older bindings with
 * the one that it extends.
 */
public final class Environment {
  static final Environment EMPTY = new Environment("", Value.ZERO, Optional.empty());

  private final String name;
  private final Value value;
  private final Optional<Environment> older;

  private Environment(String name, Value value, Optional<Environment> older) {
    this.name = name;
    this.value = value;
    this.older = older;
  }

  /** {@code E{(x, v)}}. */
  Environment with(String newName, Value newValue) {
    return new Environment(newName, newValue, Optional.of(this));
  }

  /** {@code E E'}: this one, overwritten by the other. */
  Environment with(Environment other) {
    Environment both = this;
    for (Map.Entry<String, Value> binding : other.bindings().entrySet()) {
      both = both.with(binding.getKey(), binding.getValue());
    }
    return both;
  }

  /** {@code UNFOLD E}: each closure gets this environment as its fourth part. */
  Environment unfolded() {
    Environment unfolded = EMPTY;
    for (Map.Entry<String, Value> binding : bindings().entrySet()) {
      unfolded =
          unfolded.with(
              binding.getKey(),
              binding.getValue() instanceof Closure closure
                  ? new Closure(closure.lambda(), closure.environment(), this)
                  : binding.getValue());
    }
    return unfolded;
  }

  Optional<Value> lookUp(String wanted) {
    for (Environment e = this; e.older.isPresent(); e = e.older.get()) {
      if (e.name.equals(wanted)) {
        return Optional.of(e.value);
      }
    }
    return Optional.empty();
  }

  /** The bindings that are not overwritten, the newest first. */
  public Map<String, Value> bindings() {
    Map<String, Value> bindings = new LinkedHashMap<>();
    for (Environment e = this; e.older.isPresent(); e = e.older.get()) {
      bindings.putIfAbsent(e.name, e.value);
    }
    return bindings;
  }
}
