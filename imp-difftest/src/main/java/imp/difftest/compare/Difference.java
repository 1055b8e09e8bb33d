package imp.difftest.compare;

import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.semantics.run.CallChain;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The first way in which an engine departed from the semantics.
 *
 * @param symptom the gist of what the engine said about it, which tells one crash from another
 */
public record Difference(Kind kind, String detail, String symptom) {
  public Difference(Kind kind, String detail) {
    this(kind, detail, "");
  }

  /** Whether the two may come from one fault. */
  public boolean isLike(Difference other) {
    return kind == other.kind && symptom.equals(other.symptom);
  }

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
        .or(() -> inStop(expected.outcome(), ran.outcome(), source))
        .or(() -> StateDifference.between(expected.outcome().state(), ran.outcome().state()))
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

  /** Compares the chains of calls and the culprits of two runs that stopped at the same place. */
  private static Optional<String> inStop(Outcome expected, Outcome actual, Source source) {
    if (!(expected instanceof Outcome.Stopped right && actual instanceof Outcome.Stopped found)) {
      return Optional.empty();
    } else if (!found.calls().equals(right.calls())) {
      return Optional.of(
          "stopped in "
              + chain(found.calls(), source)
              + ", expected "
              + chain(right.calls(), source));
    }
    return found.culprit().equals(right.culprit())
        ? Optional.empty()
        : Optional.of(
            "the stop says "
                + SafeText.quoted(found.culprit())
                + ", expected "
                + SafeText.quoted(right.culprit()));
  }

  private static String chain(CallChain calls, Source source) {
    return calls.depth()
        + (calls.depth() == 1 ? " call" : " calls")
        + calls.innermost().stream()
            .map(call -> call.procedure() + " at " + source.locate(call.at()))
            .collect(Collectors.joining(", ", " (", ")"));
  }

  private static String line(List<String> lines, int i) {
    return i < lines.size() ? SafeText.quoted(lines.get(i)) : "nothing";
  }
}
