package imp.verify;

import imp.frontend.run.Choices;
import imp.frontend.run.Ints;
import imp.frontend.run.Limits;
import imp.frontend.run.Outcome;
import imp.frontend.run.Request;
import imp.frontend.run.State;
import imp.frontend.semantics.BigStep;
import imp.frontend.text.Names;
import imp.frontend.tree.Unit;
import imp.frontend.variant.Checking;
import imp.frontend.variant.Division;
import imp.frontend.variant.Rewritten;
import imp.frontend.variant.Variant;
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

  static Witness of(Z3.Example example, Set<String> variables, Conditions conditions) {
    return new Witness(
        values(example, variables, conditions.start()),
        example.integers(drawn(example, conditions.reads())),
        example.truths(drawn(example, conditions.choices())).stream()
            .map(bit -> bit ? "1" : "0")
            .collect(Collectors.joining()));
  }

  static Map<String, BigInteger> values(Z3.Example example, Set<String> variables, Point point) {
    Iterator<BigInteger> found =
        example.integers(variables.stream().map(point::get).toList()).iterator();
    Map<String, BigInteger> values = new TreeMap<>(Names.ORDER);
    variables.forEach(name -> values.put(name, found.next()));
    return values;
  }

  /** The values of the draws that the example's run comes to. */
  private static List<String> drawn(Z3.Example example, List<Conditions.Draw> draws) {
    List<Boolean> reached = example.truths(draws.stream().map(Conditions.Draw::reached).toList());
    return IntStream.range(0, draws.size())
        .filter(reached::get)
        .mapToObj(i -> draws.get(i).value())
        .toList();
  }

  Witness withStdin(List<BigInteger> other) {
    return new Witness(inputs, other, choices);
  }

  /** Runs the program by the big-step semantics, and tests its annotations on the way. */
  Run replay(Unit unit, Division division, Limits limits) {
    Rewritten checked = new Variant(division, Ints.EXACT).apply(Checking.apply(unit));
    List<String> output = new ArrayList<>();
    Reader input =
        new StringReader(stdin.stream().map(BigInteger::toString).collect(Collectors.joining(" ")));
    return new Run(
        checked
            .disguise()
            .over(new BigStep(checked.tree()))
            .run(
                new Request(
                    new State(inputs), input, output::add, limits, new Choices(choices, 0))),
        output);
  }
}
