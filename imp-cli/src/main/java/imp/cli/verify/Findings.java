package imp.cli.verify;

import imp.frontend.core.Annotations;
import imp.semantics.run.ExitCode;
import imp.verify.conditions.Shape;
import imp.verify.proof.ConditionResult;
import java.util.List;
import java.util.Map;

/**
 * All that {@code imp verify} has found about one program.
 *
 * @param inferred the clauses that were added to the loops, by position
 * @param isTotal whether the conditions cover termination
 */
record Findings(
    Map<String, Shape> arrayInputs,
    Map<Integer, Annotations.Loop> inferred,
    List<ConditionResult> results,
    boolean isTotal) {
  long count(Class<? extends ConditionResult> verdict) {
    return results.stream().filter(verdict::isInstance).count();
  }

  int exitCode() {
    return count(ConditionResult.Refuted.class) > 0
        ? ExitCode.WRONG
        : count(ConditionResult.Unknown.class) > 0 ? ExitCode.LIMIT : ExitCode.OK;
  }
}
