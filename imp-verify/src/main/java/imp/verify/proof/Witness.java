package imp.verify.proof;

import imp.frontend.core.CompilationUnit;
import imp.frontend.text.Names;
import imp.semantics.rules.BigStep;
import imp.semantics.run.Choices;
import imp.semantics.run.IntegerKind;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.variant.AnnotationChecks;
import imp.semantics.variant.ArithmeticVariant;
import imp.semantics.variant.Division;
import imp.semantics.variant.Rewritten;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All that decides one run, as a counterexample gives it.
 *
 * @param stdin the integers that {@code read} gets
 * @param choices the bits that {@code or} takes
 */
public record Witness(Map<String, BigInteger> inputs, List<BigInteger> stdin, String choices) {
  static final Limits LIMITS =
      Limits.DEFAULT.withFuel(1_000_000).withMaxBits(1 << 16).withTime(Duration.ofSeconds(5));

  /** How a run ended, and what it printed. */
  public record Run(Outcome outcome, List<String> output) {}

  static Witness of(Z3.Example example, Set<String> variables, ConditionGenerator conditions) {
    return new Witness(
        values(example, variables, conditions.start()),
        example.integers(drawn(example, conditions.reads())),
        example.truths(drawn(example, conditions.choices())).stream()
            .map(bit -> bit ? "1" : "0")
            .collect(Collectors.joining()));
  }

  static Map<String, BigInteger> values(
      Z3.Example example, Set<String> variables, SymbolicState point) {
    Iterator<BigInteger> found =
        example.integers(variables.stream().map(point::get).toList()).iterator();
    Map<String, BigInteger> values = new TreeMap<>(Names.ORDER);
    variables.forEach(name -> values.put(name, found.next()));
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

  Witness withStdin(List<BigInteger> other) {
    return new Witness(inputs, other, choices);
  }

  /** Runs the program by the big-step semantics, and tests its annotations on the way. */
  Run replay(CompilationUnit unit, Division division, Limits limits) {
    Rewritten checked =
        new ArithmeticVariant(division, IntegerKind.EXACT).apply(AnnotationChecks.apply(unit));
    List<String> output = new ArrayList<>();
    Reader input =
        new StringReader(stdin.stream().map(BigInteger::toString).collect(Collectors.joining(" ")));
    return new Run(
        checked
            .adapter()
            .over(new BigStep(checked.tree()))
            .run(
                new Request(
                    new State(inputs), input, output::add, limits, new Choices(choices, 0))),
        output);
  }
}
