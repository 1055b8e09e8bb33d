package imp.verify.proof;

import imp.semantics.run.Outcome;
import imp.semantics.value.Value;
import imp.verify.conditions.ConditionKind;
import imp.verify.search.Witness;
import java.util.Map;
import java.util.Optional;

/** What became of one verification condition. */
public sealed interface ConditionResult {
  ConditionKind kind();

  int at();

  /** It holds on every run. */
  record Proved(ConditionKind kind, int at) implements ConditionResult {}

  /**
   * It was neither proved nor refuted.
   *
   * @param lacksInvariant whether that is for want of an invariant, and not because the solver
   *     could not tell in time
   */
  record Unknown(ConditionKind kind, int at, boolean lacksInvariant) implements ConditionResult {}

  /**
   * It does not follow from the annotations.
   *
   * @param state the values where it fails, which after a loop or a call may be those of no real
   *     run
   * @param witness the inputs of a run, unless the condition is in a procedure and no run was found
   *     to break it
   * @param failure how that run goes wrong, if it does
   */
  record Refuted(
      ConditionKind kind,
      int at,
      Map<String, Value> state,
      Optional<Witness> witness,
      Optional<Outcome.WentWrong> failure,
      Diagnosis diagnosis)
      implements ConditionResult {}

  /** What the search for a failing run shows. */
  enum Diagnosis {
    /** The run breaks the condition. */
    REAL,
    /** The run fails, but at some other place. */
    ELSEWHERE,
    /**
     * No run was found to break it. An invariant or a contract lets in states that the runs which
     * were tried do not have.
     */
    NOT_FOUND,
    /** The condition or the precondition has a quantifier that no run can test. */
    UNTESTABLE,
    /** The run hit a limit before anything failed. */
    UNFINISHED
  }
}
