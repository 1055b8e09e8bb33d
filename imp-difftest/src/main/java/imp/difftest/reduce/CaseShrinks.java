package imp.difftest.reduce;

import imp.difftest.compare.TestCase;
import imp.frontend.core.Com;
import imp.frontend.core.Walk;
import imp.semantics.run.State;
import imp.vm.code.StackCode;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The cases that are one step smaller than a given one. Each is made only when it is asked for. */
final class CaseShrinks {
  private CaseShrinks() {}

  /** A supplier throws {@link imp.frontend.text.SourceException} if its program is not valid. */
  static Stream<Supplier<TestCase>> of(TestCase test) {
    return Shrinks.concat(program(test), inputs(test), stdin(test), fuel(test));
  }

  private static Stream<Supplier<TestCase>> program(TestCase test) {
    return test.program()
        .match(
            source -> commands(test, source.tree()),
            stack -> instructions(test, stack.code().code()));
  }

  private static Stream<Supplier<TestCase>> instructions(TestCase test, StackCode code) {
    return CodeShrinks.code(code).map(smaller -> () -> test.withProgram(TestCase.stack(smaller)));
  }

  private static Stream<Supplier<TestCase>> commands(TestCase test, Com tree) {
    return Shrinks.concat(
        TreeShrinks.command(tree).map(smaller -> () -> test.withTree(smaller)),
        advanced(test, tree));
  }

  /**
   * Runs the first command, or some iterations of it, and starts from the state that this leaves.
   * It removes code whose only part in the fault is to compute a value.
   */
  private static Stream<Supplier<TestCase>> advanced(TestCase test, Com tree) {
    List<Com> commands = tree.parts();
    Com first = commands.get(0);
    Com rest = Com.seq(commands.subList(1, commands.size()), 0);
    Com body = first.isLoop() ? Walk.children(first).get(0) : first;
    Stream<Supplier<TestCase>> past =
        commands.size() == 1
            ? Stream.empty()
            : Stream.of(() -> after(test, first, test.limits().fuel(), rest));
    Stream<Supplier<TestCase>> within =
        LongStream.range(0, body.equals(first) ? 0 : 24)
            .mapToObj(fuel -> () -> after(test, first, fuel, Com.seq(List.of(body, rest), 0)));
    return Stream.concat(past, within);
  }

  private static TestCase after(TestCase test, Com first, long fuel, Com rest) {
    State state =
        test.withTree(first).withLimits(test.limits().withFuel(fuel)).expected().outcome().state();
    return test.withTree(rest).withInputs(state.nonZero());
  }

  private static Stream<Supplier<TestCase>> inputs(TestCase test) {
    return test.inputs().keySet().stream()
        .sorted()
        .flatMap(
            name -> {
              Stream<BigInteger> values =
                  Shrinks.integer(test.inputs().getOrDefault(name, BigInteger.ZERO));
              return Stream.concat(Stream.of(BigInteger.ZERO), values)
                  .distinct()
                  .map(
                      value ->
                          () -> {
                            Map<String, BigInteger> inputs = new HashMap<>(test.inputs());
                            inputs.put(name, value);
                            return test.withInputs(new State(inputs).nonZero());
                          });
            });
  }

  private static Stream<Supplier<TestCase>> stdin(TestCase test) {
    if (test.stdin().isEmpty()) {
      return Stream.empty();
    }
    List<String> words = List.of(test.stdin().strip().split("\\s+"));
    return Stream.concat(Stream.of(List.<String>of()), Shrinks.shorter(words))
        .map(fewer -> () -> test.withStdin(String.join(" ", fewer)));
  }

  private static Stream<Supplier<TestCase>> fuel(TestCase test) {
    return Shrinks.integer(BigInteger.valueOf(test.limits().fuel()))
        .map(fuel -> () -> test.withLimits(test.limits().withFuel(fuel.longValue())));
  }
}
