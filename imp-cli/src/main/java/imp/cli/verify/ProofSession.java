package imp.cli.verify;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.core.Annotations;
import imp.frontend.core.CompilationUnit;
import imp.frontend.printer.Formatter;
import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.ExitCode;
import imp.verify.proof.ConditionResult;
import imp.verify.proof.Proof;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Proves one program, and shows what is found in the form that was asked for. */
final class ProofSession implements Proof.Listener {
  /** What goes to standard output. Under {@code ANNOTATED}, the report goes to standard error. */
  enum Output {
    REPORT,
    SMT2,
    JSON,
    ANNOTATED
  }

  private final Source source;
  private final LineIndex index;
  private final Output output;
  private final Terminal terminal;
  private final ProofReport report;
  private final Map<Integer, Annotations.Loop> inferred = new TreeMap<>();
  private final List<ConditionResult> results = new ArrayList<>();

  ProofSession(Source source, Output output, Terminal terminal) {
    this.source = source;
    this.index = new LineIndex(source);
    this.output = output;
    this.terminal = terminal;
    this.report = new ProofReport(index, this::show);
  }

  /** Returns the exit code. */
  int run(CompilationUnit unit, SourceOptions options, Proof.Inferring inferring, Duration time) {
    try {
      Proof proof = new Proof(unit, options.variant().division());
      if (proof.isEmpty()) {
        terminal.error(
            SafeText.of(source.name())
                + ": warning: the program claims nothing, so there is nothing to prove; state a claim with 'ensures', 'assert' or 'invariant'");
      }
      if (output == Output.SMT2) {
        terminal.print(proof.smt2(index, time));
        return ExitCode.OK;
      } else if (output == Output.ANNOTATED
          && options.checking(false).parse(source.text()).annotations().clauses().size()
              != unit.annotations().clauses().size()) {
        throw new SourceException(
            unit.start(),
            "--annotate cannot tell the claims in braces from blocks; write '==' in a claim");
      }
      report.arrayInputs(proof.arrayInputs());
      boolean isTotal = proof.decide(inferring, time, this);
      Findings findings = new Findings(proof.arrayInputs(), inferred, results, isTotal);
      report.finish(findings);
      if (output == Output.JSON) {
        JsonProofReport.write(findings, index, terminal);
      } else if (output == Output.ANNOTATED) {
        terminal.print(Formatter.annotate(source.text(), options.conventions(), inferred));
      }
      return findings.exitCode();
    } catch (SourceException e) {
      throw Failure.at(source, e);
    } finally {
      terminal.status("");
    }
  }

  private void show(String line) {
    terminal.status("");
    if (output == Output.ANNOTATED) {
      terminal.error(line);
    } else if (output == Output.REPORT) {
      terminal.println(line);
      terminal.flush();
    }
  }

  @Override
  public void progress(String activity) {
    terminal.status(SafeText.of(source.name()) + ": " + activity);
  }

  @Override
  public void vacuous(int at) {
    terminal.status("");
    terminal.error(
        index.describe(at, "warning: the precondition cannot hold, so everything follows from it"));
  }

  @Override
  public void inferred(Map<Integer, Annotations.Loop> clauses) {
    inferred.putAll(clauses);
    inferred.forEach(report::inferred);
  }

  @Override
  public void result(ConditionResult result) {
    results.add(result);
    report.add(result);
  }
}
