package imp.difftest.compare;

import java.util.List;
import java.util.Optional;

/** A case on which an engine departs from the semantics. */
public record Finding(TestCase test, EngineUnderTest subject, Difference difference) {
  /** The first of the engines that disagrees, if any does. */
  public static Optional<Finding> first(
      TestCase test, Observation.Ran expected, List<? extends EngineUnderTest> subjects) {
    return first(test, expected, subjects, new Coverage());
  }

  /** The same, and notes in {@code coverage} each engine that it tries. */
  public static Optional<Finding> first(
      TestCase test,
      Observation.Ran expected,
      List<? extends EngineUnderTest> subjects,
      Coverage coverage) {
    for (EngineUnderTest subject : subjects) {
      Verdict verdict = Verdict.of(subject, test, expected);
      coverage.add(verdict);
      Optional<Difference> difference = verdict.difference();
      if (difference.isPresent()) {
        return Optional.of(new Finding(test, subject, difference.get()));
      }
    }
    return Optional.empty();
  }

  public String describe() {
    return subject.name() + ": " + difference.detail();
  }
}
