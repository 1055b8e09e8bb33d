package imp.cli.verify;

import imp.cli.io.Terminal;
import imp.difftest.compare.Difference;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.printer.Printer;
import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import imp.verify.conditions.Shape;
import imp.verify.proof.ConditionResult;
import imp.verify.proof.Equivalence;
import imp.verify.search.Witness;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Shows what {@code imp verify} finds as lines of text, as it finds it. */
final class ProofReport {
  private final LineIndex index;
  private final Consumer<String> lines;

  ProofReport(LineIndex index, Consumer<String> lines) {
    this.index = index;
    this.lines = lines;
  }

  void arrayInputs(Map<String, Shape> arrays) {
    if (!arrays.isEmpty()) {
      lines.accept(
          SafeText.of(
              index.source().name()
                  + ": inputs: "
                  + arrays.entrySet().stream()
                      .map(input -> input.getKey() + " is " + input.getValue())
                      .collect(Collectors.joining(", "))));
    }
  }

  void inferred(int at, Annotations.Loop clauses) {
    if (!clauses.invariants().isEmpty()) {
      lines.accept(index.heading(at, "inferred: invariant " + invariant(clauses)));
    }
    clauses
        .measure()
        .ifPresent(
            measure ->
                lines.accept(
                    index.heading(at, "inferred: decreases " + Printer.line(measure.value()))));
  }

  static String invariant(Annotations.Loop clauses) {
    return clauses.invariants().isEmpty()
        ? "true"
        : Printer.line(
            Bexp.junction(
                Bexp.Connective.AND,
                clauses.invariants().stream().map(Annotations.Clause::assertion).toList()));
  }

  void add(ConditionResult result) {
    lines.accept(index.heading(result.at(), verdict(result) + ": " + result.kind()));
    if (result instanceof ConditionResult.Refuted found) {
      lines.accept("  where " + values(found.state(), " = ", ", "));
      found.witness().ifPresent(witness -> lines.accept("  from " + describe(witness)));
    }
    explanation(result, index).ifPresent(text -> lines.accept("  " + text));
  }

  static String verdict(ConditionResult result) {
    return result instanceof ConditionResult.Proved
        ? "proved"
        : result instanceof ConditionResult.Refuted ? "refuted" : "unknown";
  }

  void finish(Findings findings) {
    int all = findings.results().size();
    String conditions = all + (all == 1 ? " condition" : " conditions");
    lines.accept(
        findings.exitCode() == ExitCode.OK
            ? "verified: "
                + (findings.isTotal() ? "total" : "partial")
                + " correctness, "
                + conditions
                + " proved"
                + (all == 0 ? " (the program claims nothing)" : "")
            : "not verified: "
                + findings.count(ConditionResult.Refuted.class)
                + " refuted and "
                + findings.count(ConditionResult.Unknown.class)
                + " unknown, of "
                + conditions);
  }

  static Optional<String> explanation(ConditionResult result, LineIndex index) {
    if (!(result instanceof ConditionResult.Refuted found)) {
      return result instanceof ConditionResult.Unknown unknown && unknown.lacksInvariant()
          ? Optional.of(
              "no invariant was found that proves it, and no run that breaks it; the program may be right or wrong")
          : Optional.empty();
    }
    String failure =
        found
            .failure()
            .map(
                wrong ->
                    OutcomeText.message(wrong.reason(), Limits.DEFAULT)
                        + " at "
                        + index.locate(wrong.at()))
            .orElse("");
    return Optional.of(
        switch (found.diagnosis()) {
          case REAL -> "this is a real failing run: " + failure;
          case ELSEWHERE -> "the run really fails, but somewhere else: " + failure;
          case NOT_FOUND ->
              "no failing run was found: an invariant or a contract may be too weak, or the program may fail on other inputs";
          case UNTESTABLE ->
              "a run cannot test a quantifier with no bounds, so the replay does not tell whether it fails";
          case UNFINISHED -> "the replay was cut short, so it does not tell whether the run fails";
        });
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
              + values(run.outcome().state().show(shown), " = ", ", ")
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
    return (witness.inputs().isEmpty()
            ? "any state"
            : witness.inputs().entrySet().stream()
                .map(ProofReport::argument)
                .collect(Collectors.joining(" ")))
        + (witness.choices().isEmpty() ? "" : " --choices " + witness.choices())
        + (witness.stdin().isEmpty()
            ? ""
            : ", reading "
                + witness.stdin().stream()
                    .map(BigInteger::toString)
                    .collect(Collectors.joining(" ")));
  }

  /** An array is in quotes, for the shell. */
  private static String argument(Map.Entry<String, Value> input) {
    String text = ValueText.of(input.getValue());
    return input.getKey() + "=" + (input.getValue() instanceof Value.Int ? text : "'" + text + "'");
  }

  private static String values(Map<String, Value> values, String equals, String separator) {
    return values.isEmpty()
        ? "any state"
        : values.entrySet().stream()
            .map(value -> value.getKey() + equals + ValueText.of(value.getValue()))
            .collect(Collectors.joining(separator));
  }
}
