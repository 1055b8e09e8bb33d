package imp.verify;

import imp.frontend.text.LineIndex;
import imp.frontend.tree.DeepStack;
import imp.frontend.tree.Unit;
import imp.frontend.variant.Division;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The attempt to prove that a program does what its annotations say. */
public final class Proof {
  /** About how many characters of SMT-LIB may go to repeating the definitions for each query. */
  private static final int MAX_REPEATED = 16 << 20;

  /** What is taken from a counterexample: the values at the condition, and the run to it. */
  private record Counterexample(Map<String, BigInteger> state, Witness witness) {}

  private final Unit unit;
  private final Division division;
  private final Set<String> variables;
  private final Script script = new Script();
  private final Conditions conditions;

  /** Generates the conditions of a program of integers. This does not load the solver. */
  public Proof(Unit unit, Division division) {
    this.unit = unit;
    this.division = division;
    Set<String> names = DeepStack.call(unit::mentioned);
    this.variables = names;
    this.conditions =
        DeepStack.call(
            () ->
                new Conditions(
                    unit, division, Point.start(names, script), script, new HashMap<>()));
  }

  /** Whether the conditions cover termination. */
  public boolean isTotal() {
    return conditions.provesTermination();
  }

  /** Whether there is nothing to prove. */
  public boolean isEmpty() {
    return conditions.all().isEmpty();
  }

  /**
   * The conditions in SMT-LIB. Each holds if its query is {@code unsat}.
   *
   * <p>Each query stands alone, after a {@code reset}, because cvc5 refuses {@code push} without an
   * option that Z3 refuses. Where that would repeat too much, conditions share a query.
   */
  public String smt2(LineIndex index) {
    String definitions = script.text();
    List<Condition> all = inOrder();
    int queries = Math.max(1, MAX_REPEATED / definitions.length());
    int each = (all.size() + queries - 1) / queries;
    StringJoiner text = new StringJoiner("(reset)\n\n");
    for (int first = 0; first < all.size(); first += each) {
      List<Condition> asked = all.subList(first, Math.min(first + each, all.size()));
      text.add(
          asked.stream()
                  .map(
                      condition ->
                          "; " + index.locate(condition.at()) + ": " + condition.kind() + "\n")
                  .collect(Collectors.joining())
              + Script.query(definitions, asked.stream().map(Condition::violated).toList()));
    }
    return text.setEmptyValue("; There is nothing to prove.\n").toString();
  }

  /**
   * Decides each condition in the order of the text.
   *
   * @param time how long the solver may take on each
   * @param ifVacuous is called first, if no input meets the precondition
   * @throws SolverUnavailable if Z3 is needed and cannot be loaded
   */
  public void decide(Duration time, Runnable ifVacuous, Consumer<Result> results) {
    DeepStack.run(
        () -> {
          try (Prover prover = new Prover(script)) {
            String admitted = conditions.admitted().reached();
            if (!admitted.equals(Script.TRUE)
                && prover.solve(admitted, List.of(), time, example -> true)
                    instanceof Verdict.Impossible) {
              ifVacuous.run();
            }
            List<String> inputs = variables.stream().map(conditions.start()::get).toList();
            inOrder().forEach(condition -> results.accept(decide(condition, prover, inputs, time)));
          }
        });
  }

  private List<Condition> inOrder() {
    return conditions.all().stream().sorted(Comparator.comparingInt(Condition::at)).toList();
  }

  private Result decide(Condition condition, Prover prover, List<String> inputs, Duration time) {
    Verdict<Counterexample> verdict =
        prover.solve(
            condition.violated(),
            inputs,
            time,
            example ->
                new Counterexample(
                    Witness.values(example, variables, condition.point()),
                    Witness.of(example, variables, conditions)));
    if (verdict instanceof Verdict.Possible<Counterexample> found) {
      return new Replay(unit, division, condition, found.example().state())
          .diagnose(found.example().witness(), time);
    }
    return verdict instanceof Verdict.Impossible
        ? new Result.Proved(condition.kind(), condition.at())
        : new Result.Unknown(condition.kind(), condition.at());
  }
}
