package imp.cli.verify;

import imp.cli.io.Failure;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.DialectOptions;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.frontend.core.CompilationUnit;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.ExitCode;
import imp.semantics.run.IntegerKind;
import imp.semantics.variant.ArithmeticVariant;
import imp.semantics.variant.Division;
import imp.verify.proof.Equivalence;
import imp.verify.proof.Proof;
import imp.verify.proof.Unsupported;
import imp.verify.smt.SolverUnavailable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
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
      "  imp verify --annotate examples/inferred/sum-of-squares.imp",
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
      description =
          "How long the solver may take on each condition, and inference in all (default: 10).")
  BigDecimal timeout = BigDecimal.TEN;

  @Option(
      names = "--emit",
      paramLabel = "report|smt2",
      description = "With smt2, print the conditions and do not decide them.")
  Form form = Form.REPORT;

  @Option(names = "--infer", description = "Also strengthen the invariants that are written.")
  boolean infer;

  @Option(names = "--no-infer", description = "Infer no invariant and no measure.")
  boolean noInfer;

  @Option(
      names = "--annotate",
      description = "Print the program with what was inferred, and the report on standard error.")
  boolean annotate;

  @Option(names = "--json", description = "Print one line of JSON for each program.")
  boolean json;

  @Mixin DialectOptions dialect = new DialectOptions();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    ArithmeticVariant variant = dialect.sourceOptions().variant();
    int programs = files.size() + inline.size();
    if (equiv ? programs != 2 : programs == 0) {
      throw Failure.badInput(
          equiv ? "--equiv takes two programs" : "give a FILE, - for standard input, or -e TEXT");
    } else if (infer && noInfer) {
      throw Failure.badInput("--infer and --no-infer exclude each other");
    } else if (Stream.of(annotate, json, form == Form.SMT2).filter(given -> given).count() > 1) {
      throw Failure.badInput("--annotate, --json and --emit smt2 exclude each other");
    } else if (equiv ? annotate || json || infer || noInfer : infer && form == Form.SMT2) {
      throw Failure.badInput(
          equiv
              ? "--equiv takes none of --annotate, --json, --infer and --no-infer"
              : "--emit smt2 infers nothing; give it what --annotate prints");
    } else if (!equiv && programs > 1 && (annotate || form == Form.SMT2)) {
      throw Failure.badInput("--annotate and --emit smt2 take one program");
    } else if (variant.ints() != IntegerKind.EXACT) {
      throw Failure.badInput("verify reasons about exact integers, and does not take --ints");
    } else if (!equiv && !show.isEmpty()) {
      throw Failure.badInput("--show needs --equiv");
    }
    Duration time = Arguments.duration("--timeout", timeout);
    List<Supplier<Source>> sources =
        Stream.<Supplier<Source>>concat(
                files.stream().map(file -> () -> SourceFiles.read(file, terminal)),
                inline.stream().map(text -> () -> SourceFiles.inline(text)))
            .toList();
    try {
      if (!equiv) {
        return prove(sources, time, terminal);
      }
      List<Source> pair = sources.stream().map(Supplier::get).toList();
      return show.isEmpty() && pair.stream().allMatch(dialect::isFunc)
          ? FuncEquivalence.compare(
              pair, dialect.sourceOptions(), time, form == Form.SMT2, terminal)
          : compare(pair, variant.division(), time, terminal);
    } catch (SolverUnavailable e) {
      throw new Failure(
          "imp: Z3 could not be loaded: " + SafeText.of(e.detail()) + "\n" + e.advice(),
          ExitCode.LIMIT);
    }
  }

  /**
   * A program that is refused does not stop the others. The exit code is the first of 2, 1, 3 and 0
   * that any has.
   */
  private int prove(List<Supplier<Source>> sources, Duration time, Terminal terminal) {
    ProofSession.Output output =
        json
            ? ProofSession.Output.JSON
            : annotate
                ? ProofSession.Output.ANNOTATED
                : form == Form.SMT2 ? ProofSession.Output.SMT2 : ProofSession.Output.REPORT;
    Proof.Inferring inferring =
        infer
            ? Proof.Inferring.EVERYWHERE
            : noInfer ? Proof.Inferring.NONE : Proof.Inferring.WHERE_MISSING;
    List<Integer> codes = new ArrayList<>();
    for (Supplier<Source> next : sources) {
      try {
        Source source = next.get();
        codes.add(
            new ProofSession(source, output, terminal)
                .run(read(source, terminal), dialect.sourceOptions(), inferring, time));
      } catch (Failure refusal) {
        terminal.error(refusal.text());
        if (json) {
          JsonProofReport.refused(
              codes.size() < files.size() ? files.get(codes.size()) : "<inline>",
              refusal.text(),
              terminal);
        }
        codes.add(refusal.exitCode());
      }
      terminal.flush();
    }
    if (codes.size() > 1 && !json) {
      terminal.println(
          Collections.frequency(codes, ExitCode.OK)
              + " of "
              + codes.size()
              + " programs verified: "
              + Collections.frequency(codes, ExitCode.WRONG)
              + " refuted, "
              + Collections.frequency(codes, ExitCode.LIMIT)
              + " unknown and "
              + Collections.frequency(codes, ExitCode.BAD_INPUT)
              + " refused");
    }
    return Stream.of(ExitCode.BAD_INPUT, ExitCode.WRONG, ExitCode.LIMIT)
        .filter(codes::contains)
        .findFirst()
        .orElse(codes.get(0));
  }

  private int compare(List<Source> sources, Division division, Duration time, Terminal terminal) {
    List<CompilationUnit> programs = new ArrayList<>();
    Set<String> variables = new HashSet<>();
    for (Source source : sources) {
      CompilationUnit program = read(source, terminal);
      Unsupported.firstIn(program)
          .ifPresent(
              part -> {
                throw Failure.at(source, new SourceException(part.at(), part.message()));
              });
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

    return unit;
  }
}
