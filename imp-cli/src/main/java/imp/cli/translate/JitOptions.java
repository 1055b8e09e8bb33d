package imp.cli.translate;

import imp.cli.io.Failure;
import imp.cli.io.PollingReader;
import imp.cli.io.Terminal;
import imp.cli.options.LimitOptions;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.frontend.text.SafeText;
import imp.jit.view.Listing;
import imp.jit.view.Page;
import imp.jit.view.Recorder;
import imp.semantics.run.Choices;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.vm.code.StackCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options with which {@code imp compile} shows the work of the JIT, and the showing. */
final class JitOptions {
  /** A page takes up to about a kilobyte for each instruction, and a browser must lay it out. */
  private static final int MOST_INSTRUCTIONS_ON_A_PAGE = 20_000;

  @Option(
      names = "--after",
      paramLabel = "PASS",
      description = "With --emit ir: the pass after which to show it (default: the last).")
  Optional<String> after = Optional.empty();

  @Option(
      names = "--run",
      description =
          "With --emit ir, jvm or html: run the program, and show what is compiled from its"
              + " profile. Initial values imply this.")
  boolean run;

  @Mixin LimitOptions limitOptions = new LimitOptions();

  /** Refuses options that would have no effect. */
  void check(boolean showsJit, boolean showsOnePass, boolean hasInputs) {
    if (after.isPresent() && !showsOnePass) {
      throw Failure.badInput("--after needs --emit ir");
    } else if (after.isPresent() && !Listing.PASSES.contains(after.get())) {
      throw Failure.badInput(
          "--after: there is no pass "
              + SafeText.quoted(after.get())
              + "; the passes are "
              + String.join(", ", Listing.PASSES));
    } else if (run && !showsJit) {
      throw Failure.badInput("--run needs --emit ir, jvm or html");
    } else if (!(run || hasInputs)
        && (limitOptions.seed().isPresent()
            || !limitOptions.over(Limits.DEFAULT).equals(Limits.DEFAULT))) {
      throw Failure.badInput(
          limitOptions.space().over(Limits.DEFAULT).equals(Limits.DEFAULT)
              ? "--fuel, --timeout and --seed need --run"
              : "--max-depth and --max-cells need --run");
    }
  }

  void printGraphs(Program program, Inputs inputs, Terminal terminal) {
    String pass = after.orElse(Listing.LAST_PASS);
    compile(
        program, inputs, terminal, List.of(pass), made -> terminal.println(made.graphText(pass)));
  }

  void printBytecode(Program program, Inputs inputs, Terminal terminal) {
    compile(program, inputs, terminal, List.of(), made -> terminal.println(made.bytecodeText()));
  }

  void printPage(Program program, Inputs inputs, Terminal terminal) {
    StackCode code = program.code().code();
    if (code.size() > MOST_INSTRUCTIONS_ON_A_PAGE) {
      throw Failure.badInput(
          "--emit html takes at most "
              + MOST_INSTRUCTIONS_ON_A_PAGE
              + " instructions, and this program has "
              + code.size()
              + "; --emit ir has no limit");
    }
    List<Listing> listings = new ArrayList<>();
    compile(program, inputs, terminal, Listing.PASSES, listings::add);
    String remark =
        !runs(inputs)
            ? "Compiled with no profile."
            : listings.isEmpty() ? "The run compiled nothing." : "As compiled during a run.";
    terminal.print(Page.of(program.source(), code, listings, remark));
  }

  private boolean runs(Inputs inputs) {
    return run || !inputs.names().isEmpty();
  }

  private void compile(
      Program program,
      Inputs inputs,
      Terminal terminal,
      List<String> passes,
      Consumer<Listing> sink) {
    Recorder recorder = new Recorder(program.executable().flow(), program.source(), passes, sink);
    if (!runs(inputs)) {
      recorder.compileAll();
      return;
    }
    Limits limits = limitOptions.over(Limits.DEFAULT.withMaxBits(program.options().maxBits()));
    Request request =
        new Request(
            inputs.state(),
            new PollingReader(terminal.in()),
            line -> {},
            limits,
            Choices.seeded(limitOptions.seed().orElse(0L)));
    Outcome outcome = Engines.of(program, EngineKind.AUTO, recorder.tuning()).run(request);
    terminal.explain(outcome, program.source(), limits);
    if (recorder.compilations() == 0) {
      terminal.error("imp: warning: the run compiled nothing, as no loop in it was hot");
    }
  }

  /** Whether the program is to be run, for its profile. */
  boolean runs(boolean hasInputs) {
    return run || hasInputs;
  }
}
