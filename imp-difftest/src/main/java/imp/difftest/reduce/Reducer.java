package imp.difftest.reduce;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Finding;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Shrinks a finding, one step at a time, while its engine still disagrees in the same way. */
public final class Reducer {
  /** Each step that keeps a hang costs a whole timeout, so their number is limited. */
  private static final int MAX_HANGS = 8;

  /** What makes two cases the same to the search. */
  private record Key(String text, State inputs, String stdin, Limits limits) {
    Key(TestCase test) {
      this(test.program().source().text(), test.inputs(), test.stdin(), test.limits());
    }
  }

  /** Reading a smaller tree can add an open array to it, so a step may grow or go round. */
  private final Set<Key> adopted = new HashSet<>();

  private Finding best;
  private int steps;

  /** How many candidates of this round have been tried. */
  private long tried;

  private Reducer(Finding finding) {
    best = finding;
    adopted.add(new Key(finding.test()));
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
      adopted.add(new Key(best.test()));
    } else {
      tried++;
    }
    return found.isPresent();
  }

  private Optional<Finding> check(Supplier<TestCase> candidate) {
    try {
      TestCase test = candidate.get();
      return adopted.contains(new Key(test)) || commands(test) > commands(best.test())
          ? Optional.empty()
          : Finding.first(test, test.expected(), List.of(best.engine()));
    } catch (SourceException notAProgram) {
      return Optional.empty();
    }
  }

  /** How many commands a source program has, not counting sequences. */
  private static int commands(TestCase test) {
    List<Com> all = new ArrayList<>();
    if (test.program() instanceof SourceProgram source) {
      Walk.everywhere(source.tree(), all::add);
    }
    all.removeIf(Com.Seq.class::isInstance);
    return all.size();
  }
}
