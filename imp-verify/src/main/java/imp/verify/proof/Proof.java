package imp.verify.proof;

import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.text.LineIndex;
import imp.semantics.variant.Division;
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

  private final CompilationUnit unit;
  private final Division division;
  private final Set<String> variables;
  private final SmtScript script = new SmtScript();
  private final ConditionGenerator conditions;

  /** Generates the conditions of a program of integers. This does not load the solver. */
  public Proof(CompilationUnit unit, Division division) {
    this.unit = unit;
    this.division = division;
    Set<String> names = DeepStack.call(unit::mentioned);
    this.variables = names;
    this.conditions =
        DeepStack.call(
            () ->
                new ConditionGenerator(
                    unit,
                    division,
                    SymbolicState.start(names, List.of(unit), script),
                    script,
                    new HashMap<>()));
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
    List<VerificationCondition> all = inOrder();
    int queries = Math.max(1, MAX_REPEATED / definitions.length());
    int each = (all.size() + queries - 1) / queries;
    StringJoiner text = new StringJoiner("(reset)\n\n");
    for (int first = 0; first < all.size(); first += each) {
      List<VerificationCondition> asked = all.subList(first, Math.min(first + each, all.size()));
      text.add(
          asked.stream()
                  .map(
                      condition ->
                          "; " + index.locate(condition.at()) + ": " + condition.kind() + "\n")
                  .collect(Collectors.joining())
              + SmtScript.query(
                  definitions, asked.stream().map(VerificationCondition::violated).toList()));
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
  public void decide(Duration time, Runnable ifVacuous, Consumer<ConditionResult> results) {
    DeepStack.run(
        () -> {
          try (Prover prover = new Prover(script)) {
            String admitted = conditions.admitted().reached();
            if (!admitted.equals(SmtScript.TRUE)
                && prover.solve(admitted, List.of(), time, example -> true)
                    instanceof SolverAnswer.Impossible) {
              ifVacuous.run();
            }
            List<String> inputs = variables.stream().map(conditions.start()::get).toList();
            inOrder().forEach(condition -> results.accept(decide(condition, prover, inputs, time)));
          }
        });
  }

  private List<VerificationCondition> inOrder() {
    return conditions.all().stream()
        .sorted(Comparator.comparingInt(VerificationCondition::at))
        .toList();
  }

  private ConditionResult decide(
      VerificationCondition condition, Prover prover, List<String> inputs, Duration time) {
    SolverAnswer<Counterexample> verdict =
        prover.solve(
            condition.violated(),
            inputs,
            time,
            example ->
                new Counterexample(
                    Witness.values(example, variables, condition.point()),
                    Witness.of(example, variables, conditions)));
    if (verdict instanceof SolverAnswer.Possible<Counterexample> found) {
      return new Replay(unit, division, condition, found.example().state())
          .diagnose(found.example().witness(), time);
    }
    return verdict instanceof SolverAnswer.Impossible
        ? new ConditionResult.Proved(condition.kind(), condition.at())
        : new ConditionResult.Unknown(condition.kind(), condition.at());
  }
}
