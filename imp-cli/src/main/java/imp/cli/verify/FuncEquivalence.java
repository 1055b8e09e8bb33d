package imp.cli.verify;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.difftest.compare.Difference;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.core.CompilationUnit;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.func.compile.StraightLine;
import imp.func.tree.Resolution;
import imp.func.tree.Term;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.State;
import imp.semantics.variant.Division;
import imp.verify.proof.Equivalence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * {@code imp verify --equiv} for two phrases of FUNC1. They are equivalent if they give the same
 * result for all integers that their free names may have.
 */
final class FuncEquivalence {
  private FuncEquivalence() {}

  static int compare(
      List<Source> sources,
      SourceOptions options,
      Duration time,
      boolean emitsScript,
      Terminal terminal) {
    List<Resolution> phrases = new ArrayList<>();
    List<CompilationUnit> programs = new ArrayList<>();
    for (Source source : sources) {
      try {
        Resolution phrase = ProgramReader.readFunc(source, options).resolution();
        phrases.add(phrase);
        programs.add(CompilationUnit.of(StraightLine.of(phrase)));
      } catch (SourceException e) {
        throw Failure.at(source, e);
      }
    }
    if ((phrases.get(0).phrase() instanceof Term) != (phrases.get(1).phrase() instanceof Term)) {
      throw Failure.badInput(
          "--equiv compares two expressions or two declarations, and these are one of each");
    }
    for (int i = 0; i < 2; i++) {
      Set<String> own = phrases.get(i).results();
      own.removeAll(phrases.get(1 - i).results());
      if (!own.isEmpty()) {
        terminal.println(
            "not equivalent: only the "
                + (i == 0 ? "first" : "second")
                + " declares "
                + SafeText.quoted(own.iterator().next()));
        return ExitCode.WRONG;
      }
    }
    Set<String> results = phrases.get(0).results();
    Equivalence equivalence =
        Equivalence.of(programs.get(0), programs.get(1), results, Division.TRUNCATE);
    if (emitsScript) {
      terminal.print(equivalence.smt2());
      return ExitCode.OK;
    }
    Equivalence.Answer answer = equivalence.decide(time);
    if (!(answer instanceof Equivalence.Separated separated)) {
      return ProofReport.equivalence(answer, sources, results, terminal);
    }
    Set<String> inputs = new HashSet<>();
    phrases.forEach(phrase -> inputs.addAll(phrase.inputs().keySet()));
    terminal.println(
        "not equivalent"
            + (inputs.isEmpty()
                ? ""
                : ": they differ from "
                    + values(State.of(separated.witness().inputs()), inputs, "=", " ")));
    for (int i = 0; i < 2; i++) {
      Outcome outcome = separated.runs().get(i).outcome();
      terminal.println(
          (i == 0 ? "  first:  " : "  second: ")
              + (outcome instanceof Outcome.Stopped
                  ? Difference.ending(outcome, sources.get(i))
                  : values(outcome.state(), results, " = ", ", ")));
    }
    return ExitCode.WRONG;
  }

  private static String values(State state, Set<String> names, String sign, String separator) {
    return state.show(names).entrySet().stream()
        .map(value -> value.getKey() + sign + OutcomeText.brief(value.getValue()))
        .collect(Collectors.joining(separator));
  }
}
