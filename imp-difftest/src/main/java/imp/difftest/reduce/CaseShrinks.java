package imp.difftest.reduce;

import imp.difftest.compare.Cells;
import imp.difftest.compare.TestCase;
import imp.frontend.core.Com;
import imp.frontend.core.Walk;
import imp.frontend.printer.Printer;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.HeapArray;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;
import imp.vm.code.StackCode;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The cases that are one step smaller than a given one. Each is made only when it is asked for. */
final class CaseShrinks {
  /** A longer program has too many smaller ones to make them all. */
  private static final int MOST_LINES_TO_SORT = 100;

  private CaseShrinks() {}

  /** The same cases as {@link #of}, with the shortest programs first if there are few. */
  static Stream<Supplier<TestCase>> shortestFirst(TestCase test) {
    if (test.program().source().text().lines().count() > MOST_LINES_TO_SORT) {
      return of(test);
    }
    return of(test)
        .flatMap(CaseShrinks::ifValid)
        .sorted(Comparator.comparingInt(CaseShrinks::length))
        .map(smaller -> () -> smaller);
  }

  private static int length(TestCase test) {
    return test.program().source().text().length() + test.inputs().values().size();
  }

  private static Stream<TestCase> ifValid(Supplier<TestCase> candidate) {
    try {
      return Stream.of(candidate.get());
    } catch (SourceException notAProgram) {
      return Stream.empty();
    }
  }

  /** A supplier throws {@link imp.frontend.text.SourceException} if its program is not valid. */
  static Stream<Supplier<TestCase>> of(TestCase test) {
    return Shrinks.concat(program(test), inputs(test), stdin(test), fuel(test), depth(test));
  }

  private static Stream<Supplier<TestCase>> program(TestCase test) {
    return test.program()
        .match(
            source -> commands(test, Unhiding.of(source)),
            stack -> instructions(test, stack.code().code()),
            func ->
                FuncShrinks.of(func.resolution().phrase())
                    .map(smaller -> () -> test.withProgram(TestCase.func(smaller))));
  }

  private static Stream<Supplier<TestCase>> instructions(TestCase test, StackCode code) {
    return CodeShrinks.code(code).map(smaller -> () -> test.withProgram(TestCase.stack(smaller)));
  }

  private static Stream<Supplier<TestCase>> commands(TestCase test, Com tree) {
    return Shrinks.concat(
        Slices.of(test, tree),
        TreeShrinks.command(tree).map(smaller -> () -> test.withTree(smaller)),
        lines(test, tree),
        advanced(test, tree),
        VariableShrinks.of(test, tree));
  }

  /** A tree has no sugar, so a fault that needs some survives only the dropping of lines. */
  private static Stream<Supplier<TestCase>> lines(TestCase test, Com tree) {
    String text = test.program().source().text();
    List<String> lines = text.equals(Printer.print(tree)) ? List.of() : text.lines().toList();
    return Shrinks.ranges(lines.size(), 3)
        .map(gap -> () -> test.withText(String.join("\n", Shrinks.without(lines, gap)) + "\n"));
  }

  /**
   * Runs the first command, or some iterations of it, and starts from the state that this leaves.
   * It removes code whose only part in the fault is to compute a value.
   */
  private static Stream<Supplier<TestCase>> advanced(TestCase test, Com tree) {
    List<Com> commands = (tree instanceof Com.Procedures root ? root.body() : tree).parts();
    Com first = commands.get(0);
    Com rest = Com.seq(commands.subList(1, commands.size()), 0);
    Com body = first.isLoop() ? Walk.children(first).get(0) : first;
    Stream<Supplier<TestCase>> past =
        commands.size() == 1
            ? Stream.empty()
            : Stream.of(() -> after(test, tree, first, test.limits().fuel(), rest));
    Stream<Supplier<TestCase>> within =
        LongStream.range(0, body.equals(first) ? 0 : 24)
            .mapToObj(
                fuel -> () -> after(test, tree, first, fuel, Com.seq(List.of(body, rest), 0)));
    return Stream.concat(past, within);
  }

  /** A state that no arguments could give is of no use, and then the inputs stay as they are. */
  private static TestCase after(TestCase test, Com tree, Com first, long fuel, Com rest) {
    TestCase start = test.withTree(withTopLevel(tree, first));
    State state = start.withLimits(test.limits().withFuel(fuel)).expected().outcome().state();
    return test.withTree(withTopLevel(tree, rest))
        .withInputs(Cells.areFlat(state) ? state : test.inputs());
  }

  private static Com withTopLevel(Com tree, Com body) {
    return tree instanceof Com.Procedures root ? new Com.Procedures(root.procedures(), body) : body;
  }

  private static Stream<Supplier<TestCase>> inputs(TestCase test) {
    return test.inputs().values().keySet().stream()
        .sorted()
        .flatMap(
            name ->
                value(test.inputs().value(name))
                    .map(
                        value ->
                            () -> {
                              Map<String, Value> inputs = test.inputs().values();
                              inputs.put(name, value);
                              return test.withInputs(State.of(inputs));
                            }));
  }

  private static Stream<Value> value(Value value) {
    if (value instanceof ArrayValue array) {
      return Shrinks.concat(Stream.of(Value.ZERO), array(array));
    } else if (value instanceof PairValue pair) {
      return Stream.of(Value.ZERO, pair.first(), pair.second());
    } else if (!(value instanceof Value.Int)) {
      return Stream.of(Value.ZERO);
    }
    BigInteger integer = ((Value.Int) value).value();
    return Stream.concat(Stream.of(BigInteger.ZERO), Shrinks.integer(integer))
        .distinct()
        .filter(smaller -> !smaller.equals(integer))
        .map(Value::of);
  }

  private static Stream<Value> array(ArrayValue array) {
    List<BigInteger> indices = Cells.indices(array);
    List<Value> cells = indices.stream().map(array::get).toList();
    Stream<List<Value>> smaller = Shrinks.each(cells, CaseShrinks::value);
    if (!array.isOpen()) {
      return Stream.concat(Shrinks.fewer(cells), smaller).map(HeapArray::of);
    }
    return smaller.map(
        values -> {
          HeapArray open = HeapArray.open();
          for (int i = 0; i < values.size(); i++) {
            open.set(indices.get(i), values.get(i));
          }
          return open;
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

  /**
   * A limit on the depth is lifted if it plays no part, and else lowered. That on cells stays, as
   * it keeps the other candidates from filling the heap.
   */
  private static Stream<Supplier<TestCase>> depth(TestCase test) {
    Limits limits = test.limits();
    Stream<Limits> depths =
        limits.maxDepth() == Limits.DEFAULT_MAX_DEPTH
            ? Stream.empty()
            : Stream.concat(Stream.of(Limits.DEFAULT_MAX_DEPTH), lower(limits.maxDepth()))
                .map(limits::withMaxDepth);
    return depths.map(other -> () -> test.withLimits(other));
  }

  private static Stream<Integer> lower(int limit) {
    return Shrinks.integer(BigInteger.valueOf(limit)).map(BigInteger::intValue);
  }
}
