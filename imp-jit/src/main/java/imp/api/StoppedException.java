package imp.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A run ended before the end of its program. */
public abstract class StoppedException extends ImpException {
  private static final long serialVersionUID = 1;

  private final TreeMap<String, BigInteger> state;

  StoppedException(Position position, String reason, SortedMap<String, BigInteger> state) {
    super(position, reason);
    this.state = new TreeMap<>(state);
  }

  /** {@return the state at that moment, in the form in which a run returns its final state} */
  public Map<String, BigInteger> state() {
    return Collections.unmodifiableMap(state);
  }
}
