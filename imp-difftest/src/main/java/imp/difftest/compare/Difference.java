package imp.difftest.compare;

import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.State;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The first way in which an engine departed from the semantics. */
public record Difference(Kind kind, String detail) {
  /**
   * The kinds of difference. Reduction keeps the kind, so that one fault does not turn into
   * another.
   */
  public enum Kind {
    RESULT,
    CRASH,
    HANG,
    UNREADABLE
  }

  public static Optional<Difference> between(
      Observation.Ran expected, Observation actual, Source source) {
    return actual.match(
        ran -> betweenRuns(expected, ran, source),
        failed -> Optional.of(failed.difference()),
        skipped -> Optional.empty());
  }

  private static Optional<Difference> betweenRuns(
      Observation.Ran expected, Observation.Ran ran, Source source) {
    if (ran.equals(expected)) {
      return Optional.empty();
    }
    return inOutput(expected.output(), ran.output())
        .or(() -> inEnding(expected.outcome(), ran.outcome(), source))
        .or(() -> inState(expected.outcome().state(), ran.outcome().state()))
        .map(detail -> new Difference(Kind.RESULT, detail));
  }

  /** Says how and where a run ended. */
  public static String ending(Outcome outcome, Source source) {
    if (!(outcome instanceof Outcome.Stopped stopped)) {
      return OutcomeText.label(outcome);
    }

    return OutcomeText.label(outcome)
        + " ("
        + OutcomeText.label(stopped.reason())
        + " at "
        + source.locate(stopped.at())
        + ")";
  }

  private static Optional<String> inOutput(List<String> expected, List<String> actual) {
    for (int i = 0; i < Math.max(expected.size(), actual.size()); i++) {
      if (i >= expected.size() || i >= actual.size() || !expected.get(i).equals(actual.get(i))) {
        return Optional.of(
            "printed line "
                + (i + 1)
                + " is "
                + line(actual, i)
                + ", expected "
                + line(expected, i));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> inEnding(Outcome expected, Outcome actual, Source source) {
    String right = ending(expected, source);
    String found = ending(actual, source);
    return right.equals(found) ? Optional.empty() : Optional.of(found + ", expected " + right);
  }

  private static Optional<String> inState(State expected, State actual) {
    return Stream.concat(expected.nonZero().keySet().stream(), actual.nonZero().keySet().stream())
        .filter(name -> !expected.get(name).equals(actual.get(name)))
        .min(Names.ORDER)
        .map(
            name ->
                name
                    + " = "
                    + OutcomeText.brief(actual, name)
                    + ", expected "
                    + OutcomeText.brief(expected, name));
  }

  private static String line(List<String> lines, int i) {
    return i < lines.size() ? SafeText.quoted(lines.get(i)) : "nothing";
  }
}
