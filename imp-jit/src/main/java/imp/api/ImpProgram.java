package imp.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A compiled program. It is immutable, and any number of threads may run it at once. */
public interface ImpProgram {
  /**
   * The variables of the program's state: those of its top level, and those named in {@code
   * global}.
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
   *     and unmodifiable. A variable that ends as an array is left out; {@link #runWithArrays} has
   *     those too.
   * @throws WentWrongException if the run goes wrong
   * @throws LimitException if it hits a limit or is interrupted
   * @throws IllegalArgumentException if an input is not a whole number or is over the size limit
   */
  Map<String, BigInteger> run(Map<String, ? extends Number> inputs, RunOptions options);

  /**
   * Runs the program with the {@linkplain RunOptions#DEFAULT default options}.
   *
   * @param inputs the initial values
   * @return the final state
   * @see #runWithArrays(Map, RunOptions)
   */
  default Map<String, ImpValue> runWithArrays(Map<String, ?> inputs) {
    return runWithArrays(inputs, RunOptions.DEFAULT);
  }

  /**
   * Does what {@link #run(Map, RunOptions)} does, with arrays among the inputs and in the result.
   *
   * <p>A value is a whole {@link Number}; a Java array or a {@link List} of values; a {@link Map}
   * from whole numbers to values, which is an open array; or an {@link ImpValue}. The run works on
   * copies. An object that is given twice is one array, so sharing and cycles carry over.
   *
   * @param inputs the initial values. All other variables start at 0.
   * @param options the input, output, limits and seed of this run
   * @return the final value of each variable of the program and of the inputs, sorted by code point
   *     and unmodifiable
   * @throws WentWrongException if the run goes wrong
   * @throws LimitException if it hits a limit or is interrupted
   * @throws IllegalArgumentException if an input is no value, or is over the limit on size or cells
   * @throws UnsupportedOperationException if this library did not make the program
   */
  default Map<String, ImpValue> runWithArrays(Map<String, ?> inputs, RunOptions options) {
    throw new UnsupportedOperationException(getClass().getName() + " has no arrays");
  }

  /**
   * The procedures that the program defines.
   *
   * @return an unmodifiable map from the name of each to those of its parameters
   */
  default Map<String, List<String>> procedures() {
    return Map.of();
  }

  /**
   * Calls a procedure with no globals given, and with the {@linkplain RunOptions#DEFAULT default
   * options}.
   *
   * @param procedure its name
   * @param arguments a value for each parameter
   * @return how the call ended
   * @see #call(String, List, Map, RunOptions)
   */
  default CallResult call(String procedure, List<?> arguments) {
    return call(procedure, arguments, Map.of(), RunOptions.DEFAULT);
  }

  /**
   * Calls one procedure, and does not run the top level. Where that sets up globals, run it first
   * and pass its final state here.
   *
   * @param procedure its name
   * @param arguments a value for each parameter, as {@link #runWithArrays(Map, RunOptions)} takes
   *     them
   * @param globals initial values. Other globals start as they do in a run: at 0, or as open
   *     arrays.
   * @param options the input, output, limits and seed. This call counts toward fuel and depth.
   * @return how the call ended
   * @throws WentWrongException if the call goes wrong
   * @throws LimitException if it hits a limit or is interrupted
   * @throws IllegalArgumentException if there is no such procedure, or the arguments do not suit it
   */
  default CallResult call(
      String procedure, List<?> arguments, Map<String, ?> globals, RunOptions options) {
    throw new IllegalArgumentException("there is no procedure " + procedure);
  }
}
