package imp.difftest.compare;

import java.util.List;
import java.util.Optional;

/** A case on which an engine departs from the semantics. */
public record Finding(Case test, Subject subject, Difference difference) {
  /** The first of the engines that disagrees, if any does. */
  public static Optional<Finding> first(
      Case test, Observation.Ran expected, List<? extends Subject> subjects) {
    return first(test, expected, subjects, new Coverage());
  }

  /** The same, and notes in {@code coverage} each engine that it tries. */
  public static Optional<Finding> first(
      Case test, Observation.Ran expected, List<? extends Subject> subjects, Coverage coverage) {
    for (Subject subject : subjects) {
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
