package imp.difftest.reduce;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Finding;
import imp.difftest.compare.TestCase;
import imp.frontend.core.DeepStack;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Shrinks a finding, one step at a time, while its engine still disagrees in the same way. */
public final class Reducer {
  /** Each step that keeps a hang costs a whole timeout, so their number is limited. */
  private static final int MAX_HANGS = 8;

  private Finding best;
  private int steps;

  /** How many candidates of this round have been tried. */
  private long tried;

  private Reducer(Finding finding) {
    best = finding;
  }

  /** An interrupt ends the search with the smallest finding so far. */
  public static Finding reduce(Finding finding) {
    return DeepStack.call(() -> new Reducer(finding).reduce());
  }

  private Finding reduce() {
    int before;
    do {
      before = steps;
      tried = 0;
      // After a success the round goes on from about the same place, not from the beginning.
      while (CaseShrinks.of(best.test()).skip(tried).anyMatch(this::adopt)) {
        steps++;
      }
    } while (steps > before);
    return best;
  }

  private boolean adopt(Supplier<TestCase> candidate) {
    Difference.Kind kind = best.difference().kind();
    if (Thread.currentThread().isInterrupted()
        || (kind == Difference.Kind.HANG && steps >= MAX_HANGS)) {
      return false;
    }
    Optional<Finding> found =
        check(candidate).filter(finding -> finding.difference().kind() == kind);
    if (found.isPresent()) {
      best = found.get();
    } else {
      tried++;
    }
    return found.isPresent();
  }

  private Optional<Finding> check(Supplier<TestCase> candidate) {
    try {
      TestCase test = candidate.get();
      return Finding.first(test, test.expected(), List.of(best.engine()));
    } catch (SourceException notAProgram) {
      return Optional.empty();
    }
  }
}
