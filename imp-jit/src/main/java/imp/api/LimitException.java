package imp.api;

import java.math.BigInteger;
import java.util.Map;
import java.util.SortedMap;

/** A run hit one of the limits of its {@link RunOptions}, or its thread was interrupted. */
public final class LimitException extends StoppedException {
  private static final long serialVersionUID = 1;

  /** The limits. Later releases may add more. */
  public enum Limit {
    /** See {@link RunOptions#withFuel}. */
    FUEL,
    /** See {@link RunOptions#withMaxBits}. */
    SIZE,
    /** See {@link RunOptions#withTimeout}. */
    TIME,
    /** The thread was interrupted. */
    INTERRUPTED,
    /** See {@link RunOptions#withMaxDepth}. */
    DEPTH,
    /** See {@link RunOptions#withMaxCells}. */
    CELLS
  }

  private final Limit limit;

  /**
   * Makes the exception.
   *
   * @param limit the limit that was hit
   * @param position where
   * @param reason the same in words
   * @param state the state at that moment
   */
  public LimitException(
      Limit limit, Position position, String reason, SortedMap<String, BigInteger> state) {
    this(limit, position, reason, state, Map.of(), CallStack.EMPTY);
  }

  /**
   * Makes the exception for a run that may have arrays and calls.
   *
   * @param limit the limit that was hit
   * @param position where
   * @param reason the same in words
   * @param state the integers of the state at that moment
   * @param stateWithArrays all of that state
   * @param calls the calls that were active
   */
  public LimitException(
      Limit limit,
      Position position,
      String reason,
      SortedMap<String, BigInteger> state,
      Map<String, ImpValue> stateWithArrays,
      CallStack calls) {
    super(position, reason, state, stateWithArrays, calls);
    this.limit = limit;
  }

  /** {@return the limit that was hit} */
  public Limit limit() {
    return limit;
  }
}
