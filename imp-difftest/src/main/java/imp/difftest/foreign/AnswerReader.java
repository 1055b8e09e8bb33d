package imp.difftest.foreign;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.util.List;
import java.util.stream.Collectors;

/** Makes an observation of what an engine answered to one case. */
record AnswerReader(Role role, Notation notation, TestCase test, Observation.Ran expected) {
  Observation read(Command.Answer answer) {
    return switch (answer.ending()) {
      case HUNG ->
          Observation.failed(
              Difference.Kind.HANG,
              "hung: did not end in " + OutcomeText.seconds(answer.time()) + " s");
      case FLOODED ->
          Observation.failed(
              Difference.Kind.UNREADABLE,
              "unreadable output: over " + (Command.MAX_OUTPUT >> 20) + " MiB");
      case ANSWERED -> answered(withoutIgnoredMessages(answer));
    };
  }

  /** The lines of the output that may mean something. */
  private List<String> lines(Command.Answer answer) {
    return answer.out().lines().map(String::strip).filter(line -> !notation.ignores(line)).toList();
  }

  private Command.Answer withoutIgnoredMessages(Command.Answer answer) {
    String err =
        answer
            .err()
            .lines()
            .filter(line -> !notation.ignores(line))
            .collect(Collectors.joining("\n"));
    return new Command.Answer(answer.ending(), answer.exitCode(), answer.out(), err, answer.time());
  }

  private Observation answered(Command.Answer answer) {
    boolean goesWrong = expected.outcome() instanceof Outcome.WentWrong;
    if (goesWrong && role != Role.COMPILER) {
      return answer.exitCode() != 0
              || Complaint.errorIn(answer.out() + "\n" + answer.err()).isPresent()
          ? expected
          : ended("terminated");
    } else if (answer.exitCode() != 0) {
      Complaint complaint = Complaint.in(answer).orElse(new Complaint("no message"));
      return new Observation.Failed(
          new Difference(
              Difference.Kind.CRASH,
              "crashed with exit code " + answer.exitCode() + ": " + complaint.text(),
              answer.exitCode() + " " + complaint.symptom()));
    }
    Observation seen =
        role == Role.COMPILER
            ? runCompiled(answer.out())
            : StateReader.read(lines(answer), expected, test.program().variables());
    // An engine that reports an error and exits with 0 has not computed a wrong value.
    return Difference.between(expected, seen, test.program().source())
        .flatMap(
            found -> Complaint.in(answer).map(complaint -> explained(found, complaint, answer)))
        .orElse(seen);
  }

  private static Observation explained(
      Difference found, Complaint complaint, Command.Answer answer) {
    String detail =
        answer.out().isBlank()
                || (found.kind() == Difference.Kind.UNREADABLE && answer.err().isBlank())
            ? "gave no state, and said: "
            : found.detail() + "; it said: ";
    return new Observation.Failed(
        new Difference(found.kind(), detail + complaint.text(), complaint.symptom()));
  }

  private Observation ended(String how) {
    return new Observation.Failed(
        new Difference(
            Difference.Kind.RESULT,
            how + ", expected " + Difference.ending(expected.outcome(), test.program().source()),
            "another outcome"));
  }

  /** Another compiler may jump backward more often than ours, and use variables of its own. */
  private Observation runCompiled(String text) {
    Source source = new Source("output.stk", text);
    Program compiled;
    try {
      compiled = ProgramReader.read(source);
    } catch (SourceException e) {
      return Observation.failed(
          Difference.Kind.UNREADABLE,
          "unreadable output: line " + source.locate(e.at()).line() + ": " + e.reason());
    }
    long fuel = Math.min(test.limits().fuel(), Long.MAX_VALUE / 200) * 100 + 100_000;
    Observation.Ran ran =
        test.withLimits(test.limits().withFuel(fuel))
            .runOn(Engines.of(compiled, EngineKind.MACHINE));
    if (ran.outcome().kind() != expected.outcome().kind()) {
      return ended("the compiled code " + Difference.ending(ran.outcome(), source));
    }
    return ran.outcome() instanceof Outcome.WentWrong
        ? expected
        : new Observation.Ran(
            new Outcome.Terminated(ran.outcome().state().only(test.program().variables())),
            ran.output());
  }
}
