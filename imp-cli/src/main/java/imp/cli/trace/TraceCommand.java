package imp.cli.trace;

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
import imp.embed.pipeline.FuncProgram;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.Traces;
import imp.frontend.text.LineIndex;
import imp.semantics.run.Choices;
import imp.semantics.run.Deadline;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Request;
import imp.semantics.trace.ShownVariables;
import imp.semantics.trace.TraceEvent;
import imp.semantics.trace.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp trace}. */
@Command(
    description = "Show a run step by step, as the papers do.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp trace -e 'x := z; y := x' x=3 y=7 z=5",
      "  imp trace examples/factorial.imp n=2 --engine bigstep --format latex",
      "  imp trace examples/gcd.imp a=4 b=6 --engine interp"
    })
public final class TraceCommand implements Subcommand {
  /** The forms of output. */
  enum Format {
    TEXT,
    JSON,
    LATEX
  }

  @Mixin ProgramOptions programOptions = new ProgramOptions();

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description =
          "One of smallstep, bigstep, interp (default: smallstep; bigstep for FUNC, interp for stack code).")
  EngineKind engine = EngineKind.AUTO;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Stop after so many steps (default: 1000).")
  long steps = 1000;

  @Option(
      names = "--format",
      paramLabel = "text|json|latex",
      description = "The form of the trace (default: text).")
  Format format = Format.TEXT;

  @Option(
      names = "--show",
      paramLabel = "a,b",
      description = "Show only these variables, and never cut a state short.")
  List<String> show = new ArrayList<>();

  @Mixin LimitOptions limitOptions = new LimitOptions();
  @Mixin ChoicesOption choices = new ChoicesOption();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    if (engine == EngineKind.JIT || engine == EngineKind.DENOT) {
      throw Failure.badInput(
          engine + " has no steps to show; trace takes smallstep, bigstep or interp");
    } else if (steps < 0) {
      throw Failure.badInput("--steps must not be negative");
    }
    Limits limits = limitOptions.over(Limits.DEFAULT.withMaxBits(programOptions.maxBits()));
    Choices bits = choices.thenSeeded(limitOptions.seed().orElse(0L));
    Deadline deadline = new Deadline(limits.time());
    Program program = programOptions.read(terminal, engine, false, deadline, limits);
    Inputs inputs = programOptions.inputs(program, terminal);
    Set<String> shown =
        Arguments.shown("--show", show, program.variables(), inputs.names(), terminal);
    boolean isDerivation =
        engine == EngineKind.BIGSTEP
            || (engine == EngineKind.AUTO && program instanceof FuncProgram);
    if (isDerivation && program instanceof FuncProgram && !show.isEmpty()) {
      throw Failure.badInput(
          "--show picks variables of a state, and a derivation of FUNC has none");
    }
    LineIndex source = new LineIndex(program.source());
    TraceOutput output =
        switch (format) {
          case TEXT -> new TextTrace(terminal, source);
          case JSON -> new JsonTrace(terminal, source, shown, limits);
          case LATEX -> isDerivation ? new LatexTree(terminal) : new LatexTable(terminal, source);
        };
    Tracer tracer =
        new Tracer(
            show.isEmpty()
                ? ShownVariables.fitting(shown, program.adapter().hidden())
                : ShownVariables.all(shown),
            steps,
            output);
    Outcome outcome =
        deadline.run(
            () -> Traces.engine(program, engine, tracer),
            new Request(
                inputs.state(), new PollingReader(terminal.in()), tracer::print, limits, bits));
    output.finish(
        outcome,
        outcome instanceof Outcome.Stopped stopped
            ? Optional.of(
                "stopped after "
                    + tracer.steps()
                    + " steps, at "
                    + source.locate(stopped.at())
                    + ": "
                    + OutcomeText.message(stopped, limits))
            : Optional.empty());
    terminal.flush();
    terminal.listCalls(outcome, program.source());
    terminal.noteStuckLoop(outcome, program.source(), program::stuckLoops);
    return ExitCode.of(outcome);
  }

  /** Shows steps as this command does by default. */
  public static Consumer<TraceEvent> asText(Terminal terminal, LineIndex source) {
    return new TextTrace(terminal, source);
  }
}
