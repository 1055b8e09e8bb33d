package imp.verify;

import imp.frontend.text.LineIndex;
import imp.frontend.tree.DeepStack;
import imp.frontend.tree.Unit;
import imp.frontend.variant.Division;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The attempt to prove that a program does what its annotations say. */
public final class Proof {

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

  /** The conditions in SMT-LIB. Each holds if its query is {@code unsat}. */
  public String smt2(LineIndex index) {
    StringBuilder text = new StringBuilder("(set-logic ALL)\n").append(script.text());
    for (Condition condition : inOrder()) {
      text.append("\n; ")
          .append(index.locate(condition.at()))
          .append(": ")
          .append(condition.kind())
          .append("\n(push 1)\n(assert ")
          .append(condition.violated())
          .append(")\n(check-sat)\n(pop 1)\n");
    }
    return text.toString();
  }

  /**
   * Decides each condition in the order of the text.
   *
   * @param time how long the solver may take on each
   * @param ifVacuous is called first, if no input meets the precondition
   */
  public void decide(Duration time, Runnable ifVacuous, Consumer<Result> results) {
    DeepStack.run(
        () -> {
          try (Z3 solver = new Z3(script)) {
            if (solver.solve(conditions.admitted().reached(), List.of(), time)
                instanceof Z3.Impossible) {
              ifVacuous.run();
            }
            List<String> inputs = variables.stream().map(conditions.start()::get).toList();
            for (Condition condition : inOrder()) {
              Z3.Answer answer = solver.solve(condition.violated(), inputs, time);
              results.accept(
                  answer instanceof Z3.Example example
                      ? refuted(condition, example)
                      : answer instanceof Z3.Impossible
                          ? new Result.Proved(condition.kind(), condition.at())
                          : new Result.Unknown(condition.kind(), condition.at()));
            }
          }
        });
  }

  private List<Condition> inOrder() {
    return conditions.all().stream().sorted(Comparator.comparingInt(Condition::at)).toList();
  }

  private Result refuted(Condition condition, Z3.Example example) {
    return new Replay(
            unit, division, condition, Witness.values(example, variables, condition.point()))
        .diagnose(Witness.of(example, variables, conditions));
  }
}
