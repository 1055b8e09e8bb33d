package imp.difftest.compare;

import imp.frontend.text.SafeText;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Reason;
import java.util.Optional;

/** How one engine did on one case. */
public record Verdict(
    EngineUnderTest engine, Observation observation, Optional<Difference> difference) {
  /** Whatever the engine throws is a disagreement, not a failure of the test. */
  public static Verdict of(EngineUnderTest engine, TestCase test, Observation.Ran expected) {
    return of(engine, test, expected, JitListener.DEAF);
  }

  /** The same, with a listener for the run. */
  public static Verdict of(
      EngineUnderTest engine, TestCase test, Observation.Ran expected, JitListener listener) {
    Observation observation;
    try {
      observation = engine.observe(test, expected, listener);
    } catch (CannotTest e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      observation =
          Observation.failed(
              Difference.Kind.CRASH,
              "crashed: " + SafeText.of(e.toString().lines().findFirst().orElse("")));
    }
    if (Thread.currentThread().isInterrupted()) {
      observation = new Observation.Skipped("interrupted");
    } else if (isCutShort(expected)) {
      observation = new Observation.Skipped("the reference ran out of time");
    } else if (observation instanceof Observation.Ran ran && isCutShort(ran)) {
      observation =
          Observation.failed(
              Difference.Kind.HANG,
              "did not end in " + OutcomeText.seconds(test.limits().time()) + " s");
    }
    return new Verdict(
        engine, observation, Difference.between(expected, observation, test.program().source()));
  }

  /**
   * Whether the clock or an interrupt ended the run, in which case no other run can be expected to
   * match it.
   */
  public static boolean isCutShort(Observation.Ran run) {
    return run.hit(Reason.Limit.TIME) || run.hit(Reason.Limit.INTERRUPTED);
  }
}
