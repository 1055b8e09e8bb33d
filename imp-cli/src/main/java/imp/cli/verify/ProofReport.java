package imp.cli.verify;

import imp.cli.io.Terminal;
import imp.difftest.compare.Difference;
import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.verify.proof.ConditionResult;
import imp.verify.proof.Equivalence;
import imp.verify.proof.Witness;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Shows what {@code imp verify} finds, as it finds it. */
final class ProofReport {
  private final LineIndex index;
  private final Terminal terminal;
  private int proved;
  private int refuted;
  private int unknown;

  ProofReport(LineIndex index, Terminal terminal) {
    this.index = index;
    this.terminal = terminal;
  }

  void add(ConditionResult result) {
    if (result instanceof ConditionResult.Refuted found) {
      refuted++;
      terminal.println(index.heading(result.at(), "refuted: " + result.kind()));
      terminal.println("  where " + values(found.state(), " = ", ", "));
      terminal.println("  from " + describe(found.witness()));
      terminal.println("  " + diagnosis(found));
    } else {
      proved += result instanceof ConditionResult.Proved ? 1 : 0;
      unknown += result instanceof ConditionResult.Unknown ? 1 : 0;
      terminal.println(
          index.heading(
              result.at(),
              (result instanceof ConditionResult.Proved ? "proved: " : "unknown: ")
                  + result.kind()));
    }
    terminal.flush();
  }

  int finish(boolean isTotal) {
    int all = proved + refuted + unknown;
    if (proved < all) {
      terminal.println(
          "not verified: "
              + refuted
              + " refuted and "
              + unknown
              + " unknown, of "
              + all
              + (all == 1 ? " condition" : " conditions"));
    } else {
      terminal.println(
          "verified: "
              + (isTotal ? "total" : "partial")
              + " correctness, "
              + all
              + (all == 1 ? " condition" : " conditions")
              + " proved"
              + (all == 0 ? " (the program claims nothing)" : ""));
    }
    return refuted > 0 ? ExitCode.WRONG : unknown > 0 ? ExitCode.LIMIT : ExitCode.OK;
  }

  private String diagnosis(ConditionResult.Refuted found) {
    return switch (found.diagnosis()) {
      case REAL -> "this is a real failing run: " + failure(found);
      case ELSEWHERE -> "the run really fails, but somewhere else: " + failure(found);
      case WEAK_INVARIANT ->
          "neither this run nor others that were tried fail, which points to only a weak invariant";
      case OTHERS_FAIL_ELSEWHERE ->
          "this run does not fail, and others that were tried fail only somewhere else, so an"
              + " invariant may be too weak";
      case NO_OTHER_FOUND ->
          "this run does not fail, and no other that meets the precondition was found, so an"
              + " invariant may be too weak";
      case NO_OTHER_TRIED ->
          "this run does not fail, so an invariant may be too weak; no other was tried, as a run"
              + " cannot test the quantifier in the precondition";
      case UNTESTABLE ->
          "a run cannot test a quantifier, so the replay does not tell whether it fails";
      case UNFINISHED -> "the replay was cut short, so it does not tell whether the run fails";
    };
  }

  private String failure(ConditionResult.Refuted found) {
    Outcome.Stopped stopped = (Outcome.Stopped) found.outcome();
    return OutcomeText.message(stopped.reason(), Limits.DEFAULT)
        + " at "
        + index.locate(stopped.at());
  }

  static int equivalence(
      Equivalence.Answer answer, List<Source> sources, Set<String> shown, Terminal terminal) {
    if (!(answer instanceof Equivalence.Separated separated)) {
      boolean holds = answer instanceof Equivalence.Equivalent;
      terminal.println(holds ? "equivalent" : "unknown: the solver could not decide");
      return holds ? ExitCode.OK : ExitCode.LIMIT;
    }
    terminal.println("not equivalent: they differ from " + describe(separated.witness()));
    for (int i = 0; i < sources.size(); i++) {
      Witness.Run run = separated.runs().get(i);
      String printed =
          run.output().isEmpty()
              ? ""
              : ", having printed "
                  + run.output().stream().map(SafeText::quoted).collect(Collectors.joining(", "));
      String ending =
          run.outcome() instanceof Outcome.HitLimit
              ? "does not finish"
              : Difference.ending(run.outcome(), sources.get(i));
      terminal.println(
          "  "
              + (i == 0 ? "first:  " : "second: ")
              + ending
              + " with "
              + values(run.outcome().state().integers(shown), " = ", ", ")
              + printed);
    }
    if (!separated.witness().choices().isEmpty()) {
      terminal.println(
          "  no choices make the "
              + (separated.chooser() == 0 ? "second do as the first" : "first do as the second")
              + " does here");
    }
    return ExitCode.WRONG;
  }

  /** The arguments are written as {@code imp run} takes them. */
  private static String describe(Witness witness) {
    return values(witness.inputs(), "=", " ")
        + (witness.choices().isEmpty() ? "" : " --choices " + witness.choices())
        + (witness.stdin().isEmpty()
            ? ""
            : ", reading "
                + witness.stdin().stream()
                    .map(BigInteger::toString)
                    .collect(Collectors.joining(" ")));
  }

  private static String values(Map<String, BigInteger> values, String equals, String separator) {
    return values.isEmpty()
        ? "any state"
        : values.entrySet().stream()
            .map(value -> value.getKey() + equals + value.getValue())
            .collect(Collectors.joining(separator));
  }
}
