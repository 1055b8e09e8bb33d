package imp.semantics.run;

import java.math.BigInteger;

/** The stops that show a number, so that all engines word them alike. */
public final class ArrayStops {
  private static final int MOST_BITS_SHOWN = 128;

  private ArrayStops() {}

  public static Stop outOfBounds(BigInteger index, int length, int at) {
    return new Stop(
        Reason.Fault.OUT_OF_BOUNDS,
        at,
        "the index is " + shown(index) + " and the length is " + length);
  }

  public static Stop negativeSize(BigInteger size, int at) {
    return new Stop(Reason.Fault.NEGATIVE_SIZE, at, "the size is " + shown(size));
  }

  private static String shown(BigInteger number) {
    return number.bitLength() <= MOST_BITS_SHOWN
        ? number.toString()
        : (number.signum() < 0 ? "a negative number of " : "a number of ")
            + number.abs().bitLength()
            + " bits";
  }
}
