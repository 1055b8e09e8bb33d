package imp.difftest.compare;

import java.util.List;
import java.util.Optional;

/** A case on which an engine departs from the semantics. */
public record Finding(TestCase test, EngineUnderTest engine, Difference difference) {
  /** The first of the engines that disagrees, if any does. */
  public static Optional<Finding> first(
      TestCase test, Observation.Ran expected, List<? extends EngineUnderTest> engines) {
    return first(test, expected, engines, new Coverage());
  }

  /** The same, and notes in {@code coverage} each engine that it tries. */
  public static Optional<Finding> first(
      TestCase test,
      Observation.Ran expected,
      List<? extends EngineUnderTest> engines,
      Coverage coverage) {
    for (EngineUnderTest engine : engines) {
      Verdict verdict = Verdict.of(engine, test, expected);
      coverage.add(verdict);
      Optional<Difference> difference = verdict.difference();
      if (difference.isPresent()) {
        return Optional.of(new Finding(test, engine, difference.get()));
      }
    }
    return Optional.empty();
  }

  public String describe() {
    return engine.name() + ": " + difference.detail();
  }
}
