package imp.cli.run;

import imp.cli.io.Failure;
import imp.cli.io.PollingReader;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.ChoicesOption;
import imp.cli.options.HelpOption;
import imp.cli.options.LimitOptions;
import imp.cli.options.ProgramOptions;
import imp.cli.options.Subcommand;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramOptimiser;
import imp.embed.pipeline.SourceProgram;
import imp.embed.pipeline.StackProgram;
import imp.frontend.text.LineIndex;
import imp.jit.tier.Tuning;
import imp.opt.passes.Observables;
import imp.semantics.run.Choices;
import imp.semantics.run.Deadline;
import imp.semantics.run.ExitCode;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.variant.AnnotationChecks;
import imp.vm.machine.RunListener;
import imp.vm.machine.Statistics;
import imp.vm.view.LineCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp run}. */
@Command(
    description = "Run a program, and show what it prints and its final state.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp run examples/factorial.imp n=25",
      "  imp run -e 'x := 6 * 7'",
      "  imp run examples/collatz.imp n=27 --engine interp --show steps",
      "  imp run -e 'while true do i := i + 1 done' --fuel 1000 --json"
    })
public final class RunCommand implements Subcommand {
  @Mixin ProgramOptions programOptions = new ProgramOptions();

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES} (default: auto).")
  EngineKind engine = EngineKind.AUTO;

  @Option(names = "--show", paramLabel = "a,b", description = "Show only these variables.")
  List<String> show = new ArrayList<>();

  @Mixin LimitOptions limitOptions = new LimitOptions();

  @Option(names = "-O", paramLabel = "0|1", description = "The level of optimisation (default: 1).")
  int level = 1;

  @Mixin ChoicesOption choices = new ChoicesOption();

  @Option(names = "--check", description = "Test the annotations that have no quantifiers.")
  boolean check;

  @Option(
      names = "--profile",
      description = "Show the source with a count beside each line, on standard error.")
  boolean profile;

  @Option(
      names = "--stats",
      description =
          "Show where the time went, what was compiled and which guards failed, on standard error.")
  boolean stats;

  @Option(names = "--json", description = "Write the output and the outcome as one JSON object.")
  boolean json;

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    Arguments.checkLevel(level);
    Limits limits = limitOptions.over(Limits.DEFAULT.withMaxBits(programOptions.maxBits()));
    Deadline deadline = new Deadline(limits.time());
    Program program = programOptions.read(terminal, engine, check, deadline, limits);
    Inputs inputs = programOptions.inputs(program, terminal);
    Optional<FuncSignature> func = program.funcSignature();
    Set<String> shown =
        Arguments.shown(
            "--show",
            show,
            program.variables(),
            func.isPresent() ? Set.of() : inputs.names(),
            terminal);
    Choices bits = choices.thenSeeded(limitOptions.seed().orElse(0L));
    checkReports(program, limits);
    if (check && program instanceof SourceProgram source) {
      terminal.warn(AnnotationChecks.untested(source.unit()), program.source(), Set.of());
    }
    RunOutput output =
        json ? new JsonRunOutput(terminal, program.source(), limits) : new TextRunOutput(terminal);

    Request request =
        new Request(
            inputs.state(), new PollingReader(terminal.in()), output.printed(), limits, bits);
    Optional<LineCounts> counts =
        profile
            ? Optional.of(LineCounts.of(program.code().code(), new LineIndex(program.source())))
            : Optional.empty();
    Optional<Statistics> statistics = stats ? Optional.of(new Statistics()) : Optional.empty();
    RunListener listener = statistics.isPresent() ? statistics.get() : RunListener.NONE;
    Outcome outcome =
        deadline.run(
            () ->
                counts.isPresent()
                    ? Engines.of(
                        StackProgram.replacingCode(program, counts.get().code()),
                        engine,
                        Tuning.DEFAULT,
                        listener)
                    : level == 0
                        ? Engines.of(program, engine, Tuning.DEFAULT, listener)
                        : ProgramOptimiser.engine(
                            program,
                            Observables.ofRun(shown, limits)
                                .withArrayInputs(request.initial().objects().keySet()),
                            engine,
                            listener),
            request);
    output.finish(outcome, shown, func);
    terminal.explain(outcome, program.source(), limits);
    terminal.noteStuckLoop(outcome, program.source(), program::stuckLoops);
    counts.ifPresent(
        found ->
            RunReports.profile(
                found.byLine(outcome.state()), new LineIndex(program.source()), terminal));
    statistics.ifPresent(found -> RunReports.statistics(found, program, terminal));
    return ExitCode.of(outcome);
  }

  private void checkReports(Program program, Limits limits) {
    if ((profile || stats) && (program.hasReals() || !engine.isFast())) {
      throw Failure.badInput(
          "--profile and --stats need a program of integers, on auto, jit or interp");
    } else if (profile && limits.maxBits() < Long.SIZE) {
      throw Failure.badInput("--profile needs --max-bits of at least 64, for its counts");
    }
  }
}
