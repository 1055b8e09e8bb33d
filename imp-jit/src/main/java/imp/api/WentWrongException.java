package imp.api;

import java.math.BigInteger;
import java.util.Map;
import java.util.SortedMap;

/** A run did something that has no meaning. */
public final class WentWrongException extends StoppedException {
  private static final long serialVersionUID = 1;

  /** The ways to go wrong. Later releases may add more. */
  public enum Fault {
    /** A divisor was zero. */
    ZERO_DIVISOR,
    /** An {@code assert} was false. */
    ASSERTION_FAILED,
    /** A {@code read} found no more input. */
    END_OF_INPUT,
    /** A {@code read} found something that is not an integer. */
    NOT_AN_INTEGER,
    /** A value was out of the range of a jar that was compiled with {@code --ints}. */
    OUT_OF_RANGE,
    /** An {@code assume} was false. */
    ASSUMPTION_FAILED,
    /** An index was out of bounds. The message has the index and the length. */
    OUT_OF_BOUNDS,
    /** An array was to have a negative size. */
    NEGATIVE_SIZE,
    /** An integer was indexed, or asked for its length. */
    NOT_AN_ARRAY,
    /** An array stood where only an integer can. */
    NOT_A_NUMBER,
    /** In FUNC, the condition of an {@code if} or the argument of {@code not} was no boolean. */
    NOT_A_BOOLEAN,
    /** In FUNC, the argument of {@code fst} or {@code snd} was no pair. */
    NOT_A_PAIR,
    /** In FUNC, something other than a function was applied. */
    NOT_A_FUNCTION,
    /** An open array was asked for its length. */
    NO_LENGTH
  }

  private final Fault fault;

  /**
   * Makes the exception.
   *
   * @param fault what went wrong
   * @param position where
   * @param reason the same in words
   * @param state the state at that moment
   */
  public WentWrongException(
      Fault fault, Position position, String reason, SortedMap<String, BigInteger> state) {
    this(fault, position, reason, state, Map.of(), CallStack.EMPTY);
  }

  /**
   * Makes the exception for a run that may have arrays and calls.
   *
   * @param fault what went wrong
   * @param position where
   * @param reason the same in words
   * @param state the integers of the state at that moment
   * @param stateWithArrays all of that state
   * @param calls the calls that were active
   */
  public WentWrongException(
      Fault fault,
      Position position,
      String reason,
      SortedMap<String, BigInteger> state,
      Map<String, ImpValue> stateWithArrays,
      CallStack calls) {
    super(position, reason, state, stateWithArrays, calls);
    this.fault = fault;
  }

  /** {@return what went wrong} */
  public Fault fault() {
    return fault;
  }
}
