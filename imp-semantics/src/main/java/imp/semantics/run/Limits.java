package imp.semantics.run;

import imp.frontend.text.Decimal;
import java.time.Duration;

/**
 * What one run may use.
 *
 * @param fuel how often loops may go back to their heads, and procedures may be called
 * @param maxBits the most bits in the magnitude of an integer that is computed or read
 * @param time how long the run may take
 * @param maxDepth how many calls may be active at once
 * @param maxCells the greatest length of an array, and the most cells of an open one that may hold
 *     other than 0
 */
public record Limits(long fuel, int maxBits, Duration time, int maxDepth, int maxCells) {
  public static final int DEFAULT_MAX_DEPTH = 1 << 22;
  public static final int DEFAULT_MAX_CELLS = 1 << 28;

  /** The most that the depth or the cells may be limited to. */
  public static final int LARGEST_COUNT = 1 << 30;

  public static final int DEFAULT_MAX_BITS = Decimal.DEFAULT_MAX_BITS;
  public static final int LARGEST_MAX_BITS = Decimal.LARGEST_MAX_BITS;

  /** About 292 years, the longest time that can be counted in nanoseconds. */
  public static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

  public static final Limits DEFAULT = new Limits(Long.MAX_VALUE, DEFAULT_MAX_BITS, FOREVER);

  public Limits {
    if (fuel < 0) {
      throw new IllegalArgumentException("fuel must not be negative");
    }
    if (maxBits < 1 || maxBits > LARGEST_MAX_BITS) {
      throw new IllegalArgumentException(
          "the size limit must be from 1 to " + LARGEST_MAX_BITS + " bits");
    }
    if (time.isNegative()) {
      throw new IllegalArgumentException("the time limit must not be negative");
    }
    if (maxDepth < 0 || maxDepth > LARGEST_COUNT || maxCells < 0 || maxCells > LARGEST_COUNT) {
      throw new IllegalArgumentException(
          "the limits on depth and cells must be from 0 to " + LARGEST_COUNT);
    }
    time = time.compareTo(FOREVER) > 0 ? FOREVER : time;
  }

  public Limits(long fuel, int maxBits, Duration time) {
    this(fuel, maxBits, time, DEFAULT_MAX_DEPTH, DEFAULT_MAX_CELLS);
  }

  /** Whether fuel is limited. The default is more than any run could spend turn by turn. */
  public boolean hasFuel() {
    return fuel != Long.MAX_VALUE;
  }

  public Limits withFuel(long fuel) {
    return new Limits(fuel, maxBits, time, maxDepth, maxCells);
  }

  public Limits withMaxBits(int maxBits) {
    return new Limits(fuel, maxBits, time, maxDepth, maxCells);
  }

  public Limits withTime(Duration time) {
    return new Limits(fuel, maxBits, time, maxDepth, maxCells);
  }

  public Limits withMaxDepth(int maxDepth) {
    return new Limits(fuel, maxBits, time, maxDepth, maxCells);
  }

  public Limits withMaxCells(int maxCells) {
    return new Limits(fuel, maxBits, time, maxDepth, maxCells);
  }
}
