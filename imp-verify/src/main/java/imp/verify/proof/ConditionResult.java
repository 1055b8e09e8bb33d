package imp.verify.proof;

import imp.semantics.run.Outcome;
import java.math.BigInteger;
import java.util.Map;

/** What became of one verification condition. */
public sealed interface ConditionResult {
  ConditionKind kind();

  int at();

  /** It holds on every run. */
  record Proved(ConditionKind kind, int at) implements ConditionResult {}

  /** The solver could not tell in time. */
  record Unknown(ConditionKind kind, int at) implements ConditionResult {}

  /**
   * It does not follow from the annotations.
   *
   * @param state the values where it fails, which after a loop may be those of no real run
   * @param outcome that of a real run from the witness
   */
  record Refuted(
      ConditionKind kind,
      int at,
      Map<String, BigInteger> state,
      Witness witness,
      Outcome outcome,
      Diagnosis diagnosis)
      implements ConditionResult {}

  /** What the replay of a counterexample shows. */
  enum Diagnosis {
    /** The run breaks the condition. */
    REAL,
    /** The run fails, but at some other place. */
    ELSEWHERE,
    /** No run that was tried fails, so an invariant lets in states that those runs do not have. */
    WEAK_INVARIANT,
    /** The run does not fail, and others that were tried fail only at other places. */
    OTHERS_FAIL_ELSEWHERE,
    /** The run does not fail, and no other that meets the precondition could be found. */
    NO_OTHER_FOUND,
    /** The run does not fail, and no other was tried, as the precondition has a quantifier. */
    NO_OTHER_TRIED,
    /** The condition has a quantifier, which no run can test. */
    UNTESTABLE,
    /** The run hit a limit before anything failed. */
    UNFINISHED
  }
}
