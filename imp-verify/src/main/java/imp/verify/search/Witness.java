package imp.verify.search;

import imp.frontend.core.CompilationUnit;
import imp.frontend.text.Names;
import imp.semantics.rules.BigStep;
import imp.semantics.run.Choices;
import imp.semantics.run.Engine;
import imp.semantics.run.IntegerKind;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import imp.semantics.variant.AnnotationChecks;
import imp.semantics.variant.ArithmeticVariant;
import imp.semantics.variant.Division;
import imp.semantics.variant.Rewritten;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.References;
import imp.verify.conditions.SymbolicState;
import imp.verify.smt.Z3;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that decides one run.
 *
 * @param stdin the integers that {@code read} gets
 * @param choices the bits that {@code or} takes
 */
public record Witness(Map<String, Value> inputs, List<BigInteger> stdin, String choices) {
  public static final Limits LIMITS =
      Limits.DEFAULT
          .withFuel(1_000_000)
          .withMaxBits(1 << 16)
          .withMaxCells(1 << 22)
          .withTime(Duration.ofSeconds(5));

  /** An array of an example is cut off here. */
  private static final BigInteger MAX_CELLS = BigInteger.valueOf(100_000);

  /**
   * The cells of an open array that are shown besides those that the program names, as quantifiers
   * may speak of them.
   */
  private static final int FIRST_CELLS = 10;

  /** How a run ended, and what it printed. */
  public record Run(Outcome outcome, List<String> output) {}

  public static Witness of(
      Z3.Example example, Set<String> variables, ConditionGenerator conditions) {
    return new Witness(
        values(example, variables, conditions.start()::get, conditions.start(), conditions),
        example.integers(drawn(example, conditions.reads())),
        example.truths(drawn(example, conditions.choices())).stream()
            .map(bit -> bit ? "1" : "0")
            .collect(Collectors.joining()));
  }

  /** The constants that {@link #of} asks an example for. */
  static List<String> wanted(ConditionGenerator conditions) {
    List<String> names = new ArrayList<>(conditions.indices());
    for (String name : conditions.variables()) {
      String value = conditions.start().get(name);
      names.add(References.isArray(value) ? conditions.start().get(value) : value);
    }
    names.addAll(sizes(conditions));
    Stream.concat(conditions.reads().stream(), conditions.choices().stream())
        .forEach(draw -> Collections.addAll(names, draw.reached(), draw.value()));
    return names;
  }

  /** The constants for the integers among the inputs, and for the lengths of the arrays. */
  public static List<String> sizes(ConditionGenerator conditions) {
    return conditions.variables().stream()
        .map(conditions.start()::get)
        .flatMap(
            value ->
                References.isArray(value) ? References.length(value).stream() : Stream.of(value))
        .toList();
  }

  /** The values in an example of those variables whose values are clear. */
  public static Map<String, Value> values(
      Z3.Example example,
      Set<String> variables,
      UnaryOperator<String> valueOf,
      SymbolicState point,
      ConditionGenerator conditions) {
    Map<String, Value> values = new TreeMap<>(Names.ORDER);
    List<String> integers =
        variables.stream().filter(name -> References.isInteger(valueOf.apply(name))).toList();
    Iterator<BigInteger> found =
        example.integers(integers.stream().map(valueOf).toList()).iterator();
    integers.forEach(name -> values.put(name, Value.of(found.next())));
    for (String name : variables) {
      String array = valueOf.apply(name);
      if (References.isArray(array)) {
        Optional<Integer> length =
            References.length(array)
                .map(
                    cells ->
                        example
                            .integers(List.of(cells))
                            .get(0)
                            .min(MAX_CELLS)
                            .max(BigInteger.ZERO)
                            .intValue());
        List<BigInteger> indices =
            new ArrayList<>(
                length.isPresent() ? List.of() : example.integers(conditions.indices()));
        IntStream.range(0, length.orElse(conditions.hasQuantifier() ? FIRST_CELLS : 0))
            .mapToObj(BigInteger::valueOf)
            .forEach(indices::add);
        HeapArray cells = length.map(HeapArray::zeros).orElseGet(HeapArray::open);
        Iterator<BigInteger> held = example.cells(point.get(array), indices).iterator();
        indices.forEach(index -> cells.set(index, Value.of(held.next())));
        values.put(name, cells);
      }
    }
    return values;
  }

  /** The values that the example gives to those reads or choices that its run reaches. */
  private static List<String> drawn(Z3.Example example, List<ConditionGenerator.Draw> draws) {
    List<Boolean> reached =
        example.truths(draws.stream().map(ConditionGenerator.Draw::reached).toList());
    return IntStream.range(0, draws.size())
        .filter(reached::get)
        .mapToObj(i -> draws.get(i).value())
        .toList();
  }

  public Witness withStdin(List<BigInteger> other) {
    return new Witness(inputs, other, choices);
  }

  Witness withChoices(String other) {
    return new Witness(inputs, stdin, other);
  }

  Witness with(String name, Value value) {
    Map<String, Value> changed = new TreeMap<>(Names.ORDER);
    changed.putAll(inputs);
    changed.put(name, value);
    return new Witness(changed, stdin, choices);
  }

  /**
   * An engine that runs the program by the big-step semantics, and tests its annotations on the
   * way.
   */
  public static Engine checked(CompilationUnit unit, Division division) {
    Rewritten checked =
        new ArithmeticVariant(division, IntegerKind.EXACT).apply(AnnotationChecks.apply(unit));
    return checked.adapter().over(new BigStep(checked.tree()));
  }

  public Run replay(Engine engine, Limits limits) {
    List<String> output = new ArrayList<>();
    return new Run(run(engine, limits, output::add), output);
  }

  public Outcome run(Engine engine, Limits limits, Consumer<String> output) {
    Reader input =
        new StringReader(stdin.stream().map(BigInteger::toString).collect(Collectors.joining(" ")));
    return engine.run(
        new Request(State.of(inputs), input, output, limits, new Choices(choices, 0)));
  }
}
