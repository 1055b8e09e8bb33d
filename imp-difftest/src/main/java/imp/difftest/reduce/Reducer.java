package imp.difftest.reduce;

import imp.difftest.compare.Difference;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Shrinks a finding, one step at a time, while its engine still disagrees in the same way. The
 * search uses the engine's short time-out, and a hang that it ends with is confirmed with the long
 * one. Several threads may share a reducer.
 */
public final class Reducer {
  /** With no short time-out, each step that keeps a hang costs a long one, so these are limited. */
  private static final int MAX_HANGS = 8;

  /** A candidate for a command may take this many turns, or else not many more than the finding. */
  private static final int LEAST_FUEL = 1000;

  /** What makes two cases the same to the search. */
  private record Key(String text, State inputs, String stdin, Limits limits) {
    Key(TestCase test) {
      this(test.program().source().text(), test.inputs(), test.stdin(), test.limits());
    }
  }

  /** What makes two cases the same to a command, which is not told of limits. */
  private record Question(EngineUnderTest engine, Key key, Outcome.Kind ending) {
    Question(EngineUnderTest engine, TestCase test, Observation.Ran expected) {
      this(engine, new Key(test.withLimits(Limits.DEFAULT)), expected.outcome().kind());
    }
  }

  /** Commands are slow, and the searches for one fault pass through many of the same cases. */
  private final Map<Question, Optional<Difference>> answers = new ConcurrentHashMap<>();

  private final Consumer<String> progress;

  /** {@code progress} is told in a few words what the search is doing. */
  public Reducer(Consumer<String> progress) {
    this.progress = progress;
  }

  /** Reduces a finding that is certain. */
  public static Finding reduce(Finding finding) {
    return new Reducer(step -> {}).smallest(finding).orElse(finding);
  }

  /**
   * The reduced finding, or none if a hurried engine only needed more time. An interrupt ends the
   * search with the smallest finding so far.
   */
  public Optional<Finding> smallest(Finding finding) {
    return DeepStack.call(() -> new Search(finding).run());
  }

  /** How many commands a source program has, not counting sequences. */
  public static int commands(TestCase test) {
    List<Com> all = new ArrayList<>();
    if (test.program() instanceof SourceProgram source) {
      Walk.everywhere(source.tree(), all::add);
    }
    all.removeIf(Com.Seq.class::isInstance);
    return all.size();
  }

  /** A hang that was not {@code sought} may be a stall of the machine, and is not remembered. */
  private Optional<Finding> ask(EngineUnderTest engine, TestCase test, Difference.Kind sought) {
    Observation.Ran expected = test.expected();
    if (engine.hurried().equals(engine.patient())) {
      return Finding.first(test, expected, List.of(engine));
    }
    Question question = new Question(engine, test, expected);
    Optional<Difference> answer = answers.get(question);
    if (answer == null) {
      answer = Verdict.of(engine, test, expected).difference();
      if (sought == Difference.Kind.HANG
          || answer.filter(found -> found.kind() == Difference.Kind.HANG).isEmpty()) {
        answers.put(question, answer);
      }
    }
    if (answer.isEmpty()) {
      answers.put(new Question(engine.hurried(), test, expected), answer);
    }
    return answer.map(difference -> new Finding(test, engine, difference));
  }

  /** The reduction of one finding. */
  private final class Search {
    /** Reading a smaller tree can add an open array to it, so a step may grow or go round. */
    private final Set<Key> adopted = new HashSet<>();

    /** The findings so far, the smallest first. */
    private final Deque<Finding> path = new ArrayDeque<>();

    private final EngineUnderTest patient;
    private final EngineUnderTest hurried;
    private int steps;

    /** A round begins again after so many successes in a row. This doubles each time. */
    private int longestStreak = 3;

    private int streak;

    /** How many candidates of this round have been tried. */
    private long tried;

    Search(Finding finding) {
      patient = finding.engine().patient();
      hurried = patient.hurried();
      path.push(hurried.equals(patient) ? finding : withLessFuel(finding));
      adopted.add(new Key(path.element().test()));
    }

    /** A command is not told of fuel, while the reference uses it all on an endless candidate. */
    private static Finding withLessFuel(Finding finding) {
      TestCase test = finding.test();
      long fuel = Math.min(test.limits().fuel(), test.enoughFuel(LEAST_FUEL));
      return new Finding(
          test.withLimits(test.limits().withFuel(fuel)), finding.engine(), finding.difference());
    }

    Optional<Finding> run() {
      // To reduce a run that was only slow would take a time-out a step, and end with nothing.
      if (isInDoubt(path.element())) {
        Optional<Finding> again = ask(patient.lenient(), path.pop().test(), Difference.Kind.HANG);
        if (again.isEmpty()) {
          return again;
        }
        path.push(again.get());
      }
      shrink();
      while (isInDoubt(path.element())) {
        progress.accept("confirming a hang with the full time-out");
        Finding doubted = path.pop();
        Optional<Finding> sure = ask(patient, doubted.test(), Difference.Kind.HANG);
        if (Thread.currentThread().isInterrupted()) {
          return Optional.of(doubted).filter(finding -> !path.isEmpty()).map(this::certain);
        } else if (path.isEmpty() && sure.isEmpty()) {
          return sure;
        } else if (sure.isPresent()
            && (path.isEmpty() || sure.get().difference().isLike(doubted.difference()))) {
          path.push(sure.get());
        }
        shrink();
      }
      return Optional.of(certain(path.element()));
    }

    private boolean isInDoubt(Finding finding) {
      return finding.difference().kind() == Difference.Kind.HANG
          && !finding.engine().equals(patient);
    }

    private Finding certain(Finding finding) {
      return finding.engine().equals(patient)
          ? finding
          : new Finding(finding.test(), patient, finding.difference());
    }

    private void shrink() {
      int before;
      do {
        before = steps;
        tried = 0;
        // After a success the round goes on from about the same place, not from the beginning.
        while (candidates(path.element()).skip(tried).anyMatch(this::adopt)) {
          steps++;
          // Small steps at one place may keep working, when a large one before them would too.
          if (++streak == longestStreak) {
            longestStreak *= 2;
            tried = 0;
          }
        }
      } while (steps > before);
    }

    /** A step that keeps a hang costs a time-out, so the longest steps are tried first. */
    private Stream<Supplier<TestCase>> candidates(Finding best) {
      return best.difference().kind() == Difference.Kind.HANG
          ? CaseShrinks.shortestFirst(best.test())
          : CaseShrinks.of(best.test());
    }

    private boolean adopt(Supplier<TestCase> candidate) {
      Finding best = path.element();
      if (Thread.currentThread().isInterrupted()
          || (best.difference().kind() == Difference.Kind.HANG
              && hurried.equals(patient)
              && steps >= MAX_HANGS)) {
        return false;
      }
      progress.accept(
          "reducing: step "
              + (steps + 1)
              + ", "
              + best.test().program().source().text().lines().count()
              + " lines");
      Optional<Finding> found =
          check(candidate).filter(finding -> finding.difference().isLike(best.difference()));
      if (found.isPresent()) {
        path.push(found.get());
        adopted.add(new Key(found.get().test()));
      } else {
        tried++;
        streak = 0;
      }
      return found.isPresent();
    }

    private Optional<Finding> check(Supplier<TestCase> candidate) {
      try {
        TestCase test = candidate.get();
        return adopted.contains(new Key(test)) || commands(test) > commands(path.element().test())
            ? Optional.empty()
            : ask(hurried, test, path.element().difference().kind());
      } catch (SourceException notAProgram) {
        return Optional.empty();
      }
    }
  }
}
