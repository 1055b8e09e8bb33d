package imp.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A compiled program. It is immutable, and any number of threads may run it at once. */
public interface ImpProgram {
  /**
   * The variables that the program mentions.
   *
   * @return an unmodifiable set
   */
  Set<String> variables();

  /**
   * What {@code imp run} would warn of, if it were given no inputs.
   *
   * @return an unmodifiable list, in the order of the text
   */
  default List<Warning> warnings() {
    return List.of();
  }

  /**
   * Runs the program with the {@linkplain RunOptions#DEFAULT default options}.
   *
   * @param inputs the initial values
   * @return the final state
   * @see #run(Map, RunOptions)
   */
  default Map<String, BigInteger> run(Map<String, ? extends Number> inputs) {
    return run(inputs, RunOptions.DEFAULT);
  }

  /**
   * Runs the program on the calling thread. Interrupting the thread stops the run, and leaves the
   * thread interrupted.
   *
   * @param inputs the initial values, which must be whole numbers. All other variables start at 0.
   * @param options the input, output, limits and seed of this run
   * @return the final value of each variable of the program and of the inputs, sorted by code point
   *     and unmodifiable
   * @throws WentWrongException if the run goes wrong
   * @throws LimitException if it hits a limit or is interrupted
   * @throws IllegalArgumentException if an input is not a whole number or is over the size limit
   */
  Map<String, BigInteger> run(Map<String, ? extends Number> inputs, RunOptions options);
}
