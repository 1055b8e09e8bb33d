package imp.verify.search;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Walk;
import imp.semantics.run.Outcome;
import imp.verify.conditions.ConditionKind;
import imp.verify.conditions.VerificationCondition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A run that meets the precondition and every assumption, and goes wrong. */
public record FailingRun(Witness witness, Outcome.WentWrong outcome) {
  /** Whether it is this condition that the run breaks. */
  public boolean breaks(VerificationCondition condition) {
    if (condition.clause().isEmpty()) {
      return outcome.at() == condition.at();
    }
    return isIn(condition.clause().get(), outcome)
        && (condition.kind() != ConditionKind.PRECONDITION
            || outcome.calls().innermost().stream()
                .limit(1)
                .anyMatch(call -> call.at() == condition.at()));
  }

  /** Whether the run went wrong in testing the clause, or in a function that it uses. */
  static boolean isIn(Annotations.Clause clause, Outcome.WentWrong outcome) {
    Set<Integer> positions = new HashSet<>(List.of(clause.at()));
    Walk.sides(clause.assertion())
        .forEach(
            side ->
                Walk.expressions(
                    side,
                    part -> {
                      positions.add(part.at());
                      if (part instanceof Aexp.Chain chain) {
                        chain.links().forEach(link -> positions.add(link.at()));
                      }
                    }));
    return positions.contains(outcome.at())
        || outcome.calls().innermost().stream().anyMatch(call -> positions.contains(call.at()));
  }
}
