package imp.opt.passes;

import imp.opt.analysis.VarSet;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What is known at one point of a program: the constant values of some variables, or that no run
 * comes here.
 */
final class KnownConstants {
  /**
   * Only this many of the latest constants are kept, so that the copy at each branch takes constant
   * time.
   */
  private static final int CAPACITY = 64;

  private final Map<String, BigInteger> values = new LinkedHashMap<>();
  private boolean isReached = true;

  static KnownConstants unreached() {
    KnownConstants none = new KnownConstants();
    none.isReached = false;
    return none;
  }

  boolean isReached() {
    return isReached;
  }

  Optional<BigInteger> get(String name) {
    return Optional.ofNullable(values.get(name));
  }

  void put(String name, BigInteger value) {
    forget(name);
    values.put(name, value);
    if (values.size() > CAPACITY) {
      forget(values.keySet().iterator().next());
    }
  }

  void forget(String name) {
    values.remove(name);
  }

  void forgetAll(VarSet names) {
    values.keySet().removeIf(names::contains);
  }

  KnownConstants copy() {
    KnownConstants copy = new KnownConstants();
    copy.values.putAll(values);
    copy.isReached = isReached;
    return copy;
  }

  /** What is known where two branches join. Neither operand may be used afterwards. */
  KnownConstants merge(KnownConstants other) {
    if (!isReached) {
      return other;
    }
    if (other.isReached) {
      values.entrySet().retainAll(other.values.entrySet());
    }
    return this;
  }
}
