package imp.api;

import java.math.BigInteger;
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
    OUT_OF_RANGE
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
    super(position, reason, state);
    this.fault = fault;
  }

  /** {@return what went wrong} */
  public Fault fault() {
    return fault;
  }
}
