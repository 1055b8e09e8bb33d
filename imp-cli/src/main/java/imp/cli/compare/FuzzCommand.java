package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.difftest.compare.Finding;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.fuzz.Campaign;
import imp.difftest.fuzz.EngineSelection;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp fuzz}. */
@Command(
    description = "Compare engines on generated programs, and reduce the first disagreement.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp fuzz --time 60",
      "  imp fuzz --features core,arith --against 'python3 mine.py {}'"
    })
public final class FuzzCommand implements Subcommand {
  private static final int MAX_JOBS = 1024;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the programs (default: 0).")
  long seed;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many programs (default: 10000, or 500 for another engine).")
  Optional<Long> count = Optional.empty();

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "How long to go on, in place of --count.")
  Optional<BigDecimal> time = Optional.empty();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many threads (default: one for each core).")
  int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--features",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description =
          "Some of ${COMPLETION-CANDIDATES} (default: all, but no io, choice, procs or arrays for another engine).")
  List<Feature> features = new ArrayList<>();

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description =
          "One of ${COMPLETION-CANDIDATES} (default: both, or source for another engine).")
  Optional<Generator.Form> form = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to save a finding (default: fuzz-findings).")
  Path out = Path.of("fuzz-findings");

  @Mixin AgainstOptions against = new AgainstOptions();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long another engine may take on one program (default: 10).")
  Optional<BigDecimal> timeout = Optional.empty();

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    check();
    List<ForeignEngine> foreign = against.foreignEngines(timeout);
    boolean own = foreign.isEmpty();
    Set<Feature> defaults =
        own
            ? EnumSet.allOf(Feature.class)
            : EnumSet.complementOf(
                EnumSet.of(Feature.IO, Feature.CHOICE, Feature.PROCS, Feature.ARRAYS));
    Generator generator =
        new Generator(
            seed,
            features.isEmpty() ? defaults : EnumSet.copyOf(features),
            form.orElse(own ? Generator.Form.BOTH : Generator.Form.SOURCE));
    Campaign campaign =
        new Campaign(generator, own ? EngineSelection.own() : (test, index) -> foreign, jobs);
    Progress progress = new Progress(terminal);
    Campaign.Result result =
        campaign.run(
            count.orElse(time.isPresent() ? Long.MAX_VALUE : own ? 10_000 : 500),
            time.map(seconds -> Arguments.duration("--time", seconds)).orElse(Limits.FOREVER),
            summary -> progress.update(summary.programs()));
    progress.finish(result.summary().programs());
    result.summary().lines().forEach(terminal::println);
    if (result.finding().isEmpty()) {
      Conclusion conclusion =
          Conclusion.ifIncomplete(foreign, result.summary().coverage())
              .orElse(new Conclusion("no disagreement (seed " + seed + ")", ExitCode.OK));
      terminal.println(conclusion.line());
      return conclusion.exitCode();
    }
    report(result.finding().get(), result.summary().programs(), terminal);
    return ExitCode.WRONG;
  }

  private void check() {
    if (count.isPresent() && time.isPresent()) {
      throw Failure.badInput("give --count or --time, not both");
    }
    if (count.orElse(1L) < 1) {
      throw Failure.badInput("--count must be at least 1");
    }
    if (jobs < 1 || jobs > MAX_JOBS) {
      throw Failure.badInput("--jobs must be from 1 to " + MAX_JOBS);
    }
  }

  /** The program is shown before it is saved, so that it is not lost if saving fails. */
  private void report(Finding finding, long number, Terminal terminal) {
    terminal.println(
        "disagreement in program " + number + " (seed " + seed + "), which reduces to:");
    terminal.flush();
    Finding reduced = Findings.reduce(finding);
    terminal.print(reduced.test().program().source().text().indent(4));
    terminal.println(reduced.describe());
    try {
      Path path = Findings.save(reduced, out, "seed-" + seed + "-program-" + number);
      terminal.println("replay with: " + Findings.replay(reduced, path.toString()));
    } catch (IOException e) {
      terminal.error(Failure.ofFile(out.toString(), e).text());
    }
  }
}
