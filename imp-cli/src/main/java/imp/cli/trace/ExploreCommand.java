package imp.cli.trace;

import imp.cli.io.Failure;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.HelpOption;
import imp.cli.options.ProgramOptions;
import imp.cli.options.SpaceOptions;
import imp.cli.options.Subcommand;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.Searches;
import imp.frontend.text.LineIndex;
import imp.semantics.explore.Exploration;
import imp.semantics.explore.Explorer;
import imp.semantics.run.Deadline;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp explore}. */
@Command(
    description = "Find every outcome of a program that chooses.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp explore -e 'x := 0; (x := x + 1 or x := x + 2); (x := x * 2 or skip)'",
      "",
      "Exit codes: 1 if some run goes wrong, or else 3 if the search was cut short."
    })
public final class ExploreCommand implements Subcommand {
  @Mixin ProgramOptions programOptions = new ProgramOptions();

  @Option(
      names = "--show",
      paramLabel = "a,b",
      description = "Tell outcomes apart only by these variables.")
  List<String> show = new ArrayList<>();

  @Option(
      names = "--states",
      paramLabel = "N",
      description = "The most configurations to keep (default: 200000).")
  long states = 200_000;

  @Option(
      names = "--fuel",
      paramLabel = "N",
      description = "The most turns of loops and calls, in all runs together (default: 10000000).")
  long fuel = 10_000_000;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop after this long.")
  Optional<BigDecimal> timeout = Optional.empty();

  @Mixin SpaceOptions space = new SpaceOptions();

  @Option(names = "--json", description = "Write one JSON object.")
  boolean json;

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    if (states < 1 || fuel < 0) {
      throw Failure.badInput("--states must be at least 1, and --fuel must not be negative");
    }
    Limits limits =
        space.over(
            new Limits(
                fuel,
                programOptions.maxBits(),
                timeout
                    .map(seconds -> Arguments.duration("--timeout", seconds))
                    .orElse(Limits.FOREVER)));
    Deadline deadline = new Deadline(limits.time());
    Program program = programOptions.read(terminal, EngineKind.AUTO, false, deadline, limits);
    if (!Searches.canExplore(program)) {
      throw Failure.badInput(
          program.source().name()
              + ": explore takes neither FUNC nor the instructions that it compiles to");
    }
    Inputs inputs = programOptions.inputs(program, terminal);
    Set<String> shown =
        Arguments.shown("--show", show, program.variables(), inputs.names(), terminal);
    String stdin = program.readsInput() ? SourceFiles.read("-", terminal).text() : "";
    Exploration found =
        Searches.explore(
            program,
            new Explorer.Question(
                inputs.state(), stdin, shown, limits.withTime(deadline.left()), states));
    ExplorationReport report =
        new ExplorationReport(found, shown, limits, new LineIndex(program.source()));
    if (json) {
      report.json(terminal);
    } else {
      report.text(terminal);
    }
    return found.canGoWrong() ? ExitCode.WRONG : found.isComplete() ? ExitCode.OK : ExitCode.LIMIT;
  }
}
