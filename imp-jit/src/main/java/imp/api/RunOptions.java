package imp.api;

import imp.semantics.run.Limits;
import java.io.Reader;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** What one run may use. Options are immutable; each {@code with} method returns a changed copy. */
public final class RunOptions {
  /**
   * No input, output that is dropped, no limit on fuel or time, integers of up to 2^24 bits, 2^22
   * active calls, 2^28 cells in an array, and the seed 0.
   */
  public static final RunOptions DEFAULT =
      new RunOptions(Optional.empty(), line -> {}, Limits.DEFAULT, 0);

  private final Optional<Reader> input;
  private final Consumer<String> output;
  private final Limits limits;
  private final long seed;

  private RunOptions(Optional<Reader> input, Consumer<String> output, Limits limits, long seed) {
    this.input = input;
    this.output = output;
    this.limits = limits;
    this.seed = seed;
  }

  /**
   * Sets where {@code read} takes its integers from. The reader is not closed. While it blocks, no
   * limit can stop the run.
   *
   * @param input decimal integers with white space between them
   * @return the changed options
   */
  public RunOptions withInput(Reader input) {
    return new RunOptions(Optional.of(input), output, limits, seed);
  }

  /**
   * Sets where {@code print} writes. If this throws an exception, the run ends with one.
   *
   * @param output takes each line, without its line end, on the thread of the run
   * @return the changed options
   */
  public RunOptions withOutput(Consumer<String> output) {
    return new RunOptions(input, Objects.requireNonNull(output), limits, seed);
  }

  /**
   * Limits how often loops may go back to their heads and procedures may be called. Unlike time,
   * this stops every run in the same state.
   *
   * @param fuel not negative
   * @return the changed options
   */
  public RunOptions withFuel(long fuel) {
    return new RunOptions(input, output, limits.withFuel(fuel), seed);
  }

  /**
   * Limits how long the run may take.
   *
   * @param timeout not negative
   * @return the changed options
   */
  public RunOptions withTimeout(Duration timeout) {
    return new RunOptions(input, output, limits.withTime(timeout), seed);
  }

  /**
   * Limits the size of each integer.
   *
   * @param maxBits the most bits in its magnitude, from 1 to 2^30
   * @return the changed options
   */
  public RunOptions withMaxBits(int maxBits) {
    return new RunOptions(input, output, limits.withMaxBits(maxBits), seed);
  }

  /**
   * Limits how many calls may be active at once. The size of the thread's stack plays no part.
   *
   * @param maxDepth from 0 to 2^30
   * @return the changed options
   */
  public RunOptions withMaxDepth(int maxDepth) {
    return new RunOptions(input, output, limits.withMaxDepth(maxDepth), seed);
  }

  /**
   * Limits the length of each array, and how many cells of an open array may hold other than 0.
   *
   * @param maxCells from 0 to 2^30
   * @return the changed options
   */
  public RunOptions withMaxCells(int maxCells) {
    return new RunOptions(input, output, limits.withMaxCells(maxCells), seed);
  }

  /**
   * Fixes the choices that {@code or} takes.
   *
   * @param seed as for {@code imp run --seed}
   * @return the changed options
   */
  public RunOptions withSeed(long seed) {
    return new RunOptions(input, output, limits, seed);
  }

  /** {@return where {@code read} takes its integers from} */
  public Reader input() {
    return input.orElseGet(Reader::nullReader);
  }

  /** {@return where {@code print} writes} */
  public Consumer<String> output() {
    return output;
  }

  /** {@return the limit on fuel, which is {@link Long#MAX_VALUE} if there is none} */
  public long fuel() {
    return limits.fuel();
  }

  /** {@return the limit on time, which is about 292 years if there is none} */
  public Duration timeout() {
    return limits.time();
  }

  /** {@return the limit on the size of an integer} */
  public int maxBits() {
    return limits.maxBits();
  }

  /** {@return the limit on the number of active calls} */
  public int maxDepth() {
    return limits.maxDepth();
  }

  /** {@return the limit on the cells of one array} */
  public int maxCells() {
    return limits.maxCells();
  }

  /** {@return the seed of the choices} */
  public long seed() {
    return seed;
  }
}
