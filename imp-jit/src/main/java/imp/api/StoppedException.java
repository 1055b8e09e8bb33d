package imp.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** A run ended before the end of its program. */
public abstract class StoppedException extends ImpException {
  private static final long serialVersionUID = 1;

  private final TreeMap<String, BigInteger> state;

  private final CallStack calls;
  private final transient Map<String, ImpValue> values;

  StoppedException(
      Position position,
      String reason,
      SortedMap<String, BigInteger> state,
      Map<String, ImpValue> values,
      CallStack calls) {
    super(position, reason);
    this.state = new TreeMap<>(state);
    this.values = values;
    this.calls = calls;
  }

  /** {@return the integers of the state at that moment, as {@link ImpProgram#run} returns them} */
  public Map<String, BigInteger> state() {
    return Collections.unmodifiableMap(state);
  }

  /**
   * {@return the state at that moment, as {@link ImpProgram#runWithArrays} returns it} It is empty
   * in an exception that has been deserialised.
   */
  public Map<String, ImpValue> stateWithArrays() {
    return Objects.requireNonNullElse(values, Map.of());
  }

  /** {@return the calls that were active} */
  public CallStack calls() {
    return Objects.requireNonNullElse(calls, CallStack.EMPTY);
  }
}
