package imp.cli.compare;

import imp.cli.io.Failure;
import imp.difftest.compare.CannotTest;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.reduce.Reducer;
import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.difftest.suite.Parallel;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Marks other people's engines against scripts. What befalls one engine stays in its row. */
final class Marker {
  /** A script as a case and its result, or else the mark that every engine gets for it. */
  private record Question(
      Optional<TestCase> test, Optional<Observation.Ran> expected, Mark otherwise) {
    static Question unusable(Mark mark) {
      return new Question(Optional.empty(), Optional.empty(), mark);
    }
  }

  private final List<Question> questions;
  private final boolean reduces;

  Marker(List<ScriptFile> scripts, ScriptRunner runner, int jobs, boolean reduces) {
    this.questions = Parallel.map(scripts, jobs, script -> question(script, runner));
    this.reduces = reduces;
  }

  /** {@code setUp} gives the engine when it is ready, and {@code tick} hears of each test. */
  MarkSheet.Row row(Entrant entrant, UnaryOperator<Entrant> setUp, int jobs, Runnable tick) {
    try (entrant) {
      ForeignEngine engine = setUp.apply(entrant).engine();
      Reducer reducer = new Reducer(step -> {});
      return new MarkSheet.Row(
          entrant.name(),
          Parallel.map(
              questions,
              jobs,
              question -> {
                tick.run();
                return mark(engine, question, reducer);
              }));
    } catch (CannotTest e) {
      Mark mark = Mark.error("set-up error: " + e.getMessage());
      return new MarkSheet.Row(entrant.name(), Collections.nCopies(questions.size(), mark));
    }
  }

  private Mark mark(ForeignEngine engine, Question question, Reducer reducer) {
    if (Thread.currentThread().isInterrupted()) {
      return Mark.skipped("interrupted");
    } else if (question.test().isEmpty()) {
      return question.otherwise();
    }
    try {
      TestCase test = question.test().get();
      Verdict verdict = Verdict.of(engine, test, question.expected().orElseThrow());
      if (verdict.difference().isEmpty() || !reduces) {
        return Mark.of(verdict);
      }
      Finding found = new Finding(test, engine, verdict.difference().get());
      Finding smallest = reducer.smallest(found).orElse(found);
      return new Mark(
          Mark.Status.FAILED,
          found.difference().detail(),
          Findings.text(smallest) + "// " + smallest.difference().detail() + "\n");
    } catch (CannotTest e) {
      return Mark.error(String.valueOf(e.getMessage()));
    }
  }

  /** Nobody is marked against expectations that the reference engine does not meet. */
  private static Question question(ScriptFile script, ScriptRunner runner) {
    Mark onOracle =
        script.expectation().isEmpty() ? Mark.PASSED : runner.mark(script, script.onOracle());
    if (onOracle.status() == Mark.Status.FAILED) {
      return Question.unusable(Mark.error("the reference engine fails it: " + onOracle.detail()));
    }
    try {
      TestCase test = script.testCase();
      return new Question(Optional.of(test), Optional.of(test.expected()), Mark.PASSED);
    } catch (Failure e) {
      String why = e.text().lines().findFirst().orElse("").replaceFirst("^imp: ", "");
      return Question.unusable(
          script.expectation().isEmpty() ? Mark.error(why) : Mark.skipped(why));
    }
  }
}
