package imp.difftest.foreign;

import imp.difftest.compare.CannotTest;
import imp.difftest.compare.Difference;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.difftest.syntax.Construct;
import imp.difftest.syntax.Syntax;
import imp.difftest.syntax.SyntaxLearner;
import imp.frontend.text.SafeText;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The first programs that an engine gets, which show whether it can be tested, and how. */
public final class SetUp {
  /** Begins the message for an engine that runs, but gives no right answer. */
  public static final String FAILS = "it fails even ";

  private static final String ONE = "x := 1";

  /** What a probe that reads is given. */
  private static final String STDIN = "7";

  /** More lines than this beside the state of one variable are no heading. */
  private static final int MOST_STRAY_LINES = 200;

  private SetUp() {}

  /**
   * Makes sure that the engine can run the simplest program.
   *
   * @throws CannotTest if it cannot
   */
  public static void check(ForeignEngine engine) {
    TestCase test = probe(ONE);
    Verdict verdict = Verdict.of(engine, test, test.expected());
    if (verdict.difference().isPresent()) {
      throw new CannotTest(
          FAILS
              + SafeText.quoted(engine.text(test).strip().replace('\n', ' '))
              + ": "
              + verdict.difference().get().detail());
    }
  }

  /**
   * Finds the engine's syntax.
   *
   * @throws CannotTest if it takes no assignment that we know
   */
  public static Syntax learn(ForeignEngine engine) {
    ForeignEngine reader = engine.taking(Set.of(Extra.READ));
    Set<String> stray = new LinkedHashSet<>();
    Optional<Syntax> first =
        SyntaxLearner.assignment((syntax, program) -> firstReply(reader, syntax, program, stray));
    if (first.isEmpty()) {
      check(engine);
      return Syntax.USUAL;
    }
    Syntax syntax = engine.role() == Role.MACHINE ? Syntax.USUAL : first.get();
    for (String line : stray) {
      syntax = syntax.ignoring(line);
    }
    return engine.role() == Role.MACHINE
        ? syntax
        : SyntaxLearner.complete((known, program) -> reply(reader, known, program), syntax);
  }

  /** Tries an assignment, and leaves in {@code stray} a pattern for each line that is no state. */
  private static SyntaxLearner.Reply firstReply(
      ForeignEngine engine, Syntax syntax, String program, Set<String> stray) {
    TestCase test = probe(program);
    Observation.Ran expected = test.expected();
    List<Command.Answer> answers = new ArrayList<>();
    ForeignEngine speaker = engine.speaking(new Notation.Described(syntax));
    Observation seen = speaker.observe(test, expected, engine.pace()::longTimeout, answers::add);
    stray.clear();
    if (answers.isEmpty()) {
      return SyntaxLearner.Reply.REFUSED;
    } else if (answers.get(0).ending() != Command.Ending.ANSWERED
        && !Construct.ASSIGN.usual().equals(syntax.spellings().get(Construct.ASSIGN))) {
      // It has had both common forms, and each further one might cost a whole time-out.
      check(engine);
    } else if (engine.role() != Role.COMPILER) {
      Syntax quiet = syntax;
      List<String> lines = answers.get(0).out().lines().map(String::strip).toList();
      List<String> noise =
          new ArrayList<>(StateReader.strayLines(lines, expected, test.program().variables()));
      answers
          .get(0)
          .err()
          .lines()
          .filter(line -> !line.isBlank())
          .map(String::strip)
          .forEach(noise::add);
      if (noise.size() > MOST_STRAY_LINES) {
        return SyntaxLearner.Reply.REFUSED;
      }
      for (String line : noise) {
        String pattern = line.replaceAll("\\S*/\\S+|\\d[\\d.]*", "*");
        // A pattern with no word in it could hide what a program prints.
        if (pattern.equals(line) || pattern.matches(".*\\p{L}{2}.*")) {
          stray.add(pattern);
          quiet = quiet.ignoring(pattern);
        }
      }
      seen =
          new AnswerReader(engine.role(), new Notation.Described(quiet), test, expected)
              .read(answers.get(0));
    }
    return expected.equals(seen) ? SyntaxLearner.Reply.RIGHT : SyntaxLearner.Reply.REFUSED;
  }

  private static SyntaxLearner.Reply reply(ForeignEngine engine, Syntax syntax, String program) {
    TestCase test = probe(program);
    Observation.Ran expected = test.expected();
    ForeignEngine speaker = engine.speaking(new Notation.Described(syntax));
    Observation seen = speaker.observe(test, expected, engine.pace()::ampleTimeout, answer -> {});
    return Difference.between(expected, seen, test.program().source())
        .map(
            found ->
                found.kind() == Difference.Kind.HANG
                        || (found.kind() == Difference.Kind.RESULT && found.symptom().isEmpty())
                    ? SyntaxLearner.Reply.WRONG
                    : SyntaxLearner.Reply.REFUSED)
        .orElse(
            seen.whySkipped().isEmpty() ? SyntaxLearner.Reply.RIGHT : SyntaxLearner.Reply.REFUSED);
  }

  private static TestCase probe(String program) {
    return new TestCase(
        TestCase.source(program + "\n"),
        State.ZERO,
        program.contains("read") ? STDIN : "",
        Limits.DEFAULT.withFuel(100),
        0,
        Optional.empty());
  }
}
