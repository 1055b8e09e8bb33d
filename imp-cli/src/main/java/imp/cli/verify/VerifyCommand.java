package imp.cli.verify;

import imp.cli.io.Failure;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.DialectOptions;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.frontend.core.CompilationUnit;
import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.ExitCode;
import imp.semantics.run.IntegerKind;
import imp.semantics.variant.ArithmeticVariant;
import imp.semantics.variant.Division;
import imp.verify.proof.Equivalence;
import imp.verify.proof.Proof;
import imp.verify.proof.SolverUnavailable;
import imp.verify.proof.Unsupported;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code imp verify}. */
@Command(
    description = "Prove a program's annotations, or that two programs are equivalent.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp verify examples/proved/division.imp",
      "  imp verify -e 'ensures y >= 0; y := x * x'",
      "  imp verify --equiv -e 'x := 0; y := x + 1' -e 'y := 1; x := 0'",
      "",
      "Exit codes: 0 proved, 1 refuted, 3 unknown."
    })
public final class VerifyCommand implements Subcommand {
  /** The forms of output. */
  enum Form {
    REPORT,
    SMT2
  }

  @Parameters(paramLabel = "FILE", description = "Source (- is standard input).")
  List<String> files = new ArrayList<>();

  @Option(names = "-e", paramLabel = "TEXT", description = "A program itself, in place of a FILE.")
  List<String> inline = new ArrayList<>();

  @Option(names = "--equiv", description = "Compare two programs that have no loops.")
  boolean equiv;

  @Option(
      names = "--show",
      paramLabel = "a,b",
      description = "With --equiv, compare only these variables.")
  List<String> show = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long the solver may take on each condition (default: 10).")
  BigDecimal timeout = BigDecimal.TEN;

  @Option(
      names = "--emit",
      paramLabel = "report|smt2",
      description = "With smt2, print the conditions and do not decide them.")
  Form form = Form.REPORT;

  @Mixin DialectOptions dialect = new DialectOptions();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    ArithmeticVariant variant = dialect.sourceOptions().variant();
    if (files.size() + inline.size() != (equiv ? 2 : 1)) {
      throw Failure.badInput(
          equiv ? "--equiv takes two programs" : "give one FILE, - for standard input, or -e TEXT");
    } else if (variant.ints() != IntegerKind.EXACT) {
      throw Failure.badInput("verify reasons about exact integers, and does not take --ints");
    } else if (!equiv && !show.isEmpty()) {
      throw Failure.badInput("--show needs --equiv");
    }
    Duration time = Arguments.duration("--timeout", timeout);
    List<Source> sources =
        Stream.concat(
                files.stream().map(file -> SourceFiles.read(file, terminal)),
                inline.stream().map(SourceFiles::inline))
            .toList();
    try {
      if (equiv && show.isEmpty() && sources.stream().allMatch(dialect::isFunc)) {
        return FuncEquivalence.compare(
            sources, dialect.sourceOptions(), time, form == Form.SMT2, terminal);
      }
      return equiv
          ? compare(sources, variant.division(), time, terminal)
          : prove(sources.get(0), variant.division(), time, terminal);
    } catch (SolverUnavailable e) {
      throw new Failure(
          "imp: Z3 could not be loaded: " + SafeText.of(e.detail()) + "\n" + e.advice(),
          ExitCode.LIMIT);
    }
  }

  private int prove(Source source, Division division, Duration time, Terminal terminal) {
    CompilationUnit unit = read(source, terminal);
    Proof proof = new Proof(unit, division);
    LineIndex index = new LineIndex(source);
    if (proof.isEmpty()) {
      terminal.error(
          SafeText.of(source.name())
              + ": warning: the program claims nothing, so there is nothing to prove; state a"
              + " claim with 'ensures', 'assert' or 'invariant'");
    }
    if (form == Form.SMT2) {
      terminal.print(proof.smt2(index));
      return ExitCode.OK;
    }
    ProofReport report = new ProofReport(index, terminal);
    proof.decide(
        time,
        () ->
            terminal.error(
                index.describe(
                    unit.annotations().requires().get(0).at(),
                    "warning: the precondition cannot hold, so everything follows from it")),
        report::add);
    return report.finish(proof.isTotal());
  }

  private int compare(List<Source> sources, Division division, Duration time, Terminal terminal) {
    List<CompilationUnit> programs = new ArrayList<>();
    Set<String> variables = new HashSet<>();
    for (Source source : sources) {
      CompilationUnit program = read(source, terminal);
      Equivalence.firstLoop(program.body())
          .ifPresent(
              at -> {
                throw Failure.at(
                    source,
                    new SourceException(at, "--equiv takes only programs that have no loops"));
              });
      programs.add(program);
      variables.addAll(program.mentioned());
    }
    Set<String> shown = Arguments.shown("--show", show, variables, Set.of(), terminal);
    Equivalence equivalence = Equivalence.of(programs.get(0), programs.get(1), shown, division);
    if (form == Form.SMT2) {
      terminal.print(equivalence.smt2());
      return ExitCode.OK;
    }
    return ProofReport.equivalence(equivalence.decide(time), sources, shown, terminal);
  }

  private CompilationUnit read(Source source, Terminal terminal) {
    CompilationUnit unit = dialect.unit(source, "verify", !equiv, terminal);
    Arguments.checkIntegers(unit, source, "verify");
    Unsupported.firstIn(unit)
        .ifPresent(
            part -> {
              throw Failure.at(source, new SourceException(part.at(), part.message()));
            });
    return unit;
  }
}
