package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.difftest.compare.CannotTest;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.foreign.Extra;
import imp.difftest.foreign.Notation;
import imp.difftest.fuzz.Campaign;
import imp.difftest.fuzz.CampaignSummary;
import imp.difftest.fuzz.EngineSelection;
import imp.difftest.fuzz.Hunt;
import imp.difftest.fuzz.Shard;
import imp.difftest.generate.Exercises;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.difftest.reduce.Reducer;
import imp.difftest.suite.Parallel;
import imp.difftest.suite.SuitePicker;
import imp.frontend.text.SafeText;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Limits;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
      "  imp fuzz --features core,arith --against 'python3 mine.py {}'",
      "  imp fuzz --against 'python3 mine.py {}' --syntax auto --keep-going",
      "  imp fuzz --export suite --count 100"
    })
public final class FuzzCommand implements Subcommand {
  private static final int MAX_EXPORTED = 10_000;

  private final ToIntBiFunction<String[], Terminal> commandLine;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the programs (default: 0).")
  long seed;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many programs (default: 10000, 500 for another engine, 100 to export).")
  Optional<Long> count = Optional.empty();

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "How long to go on, in place of --count.")
  Optional<BigDecimal> time = Optional.empty();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Try only every Nth program, from the Ith on.")
  Optional<String> shard = Optional.empty();

  @Option(
      names = "--keep-going",
      description = "Go on after a finding, and group those that reduce alike.")
  boolean keepGoing;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Write a suite for imp test, and test nothing.")
  Optional<Path> export = Optional.empty();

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

  @Mixin JobsOption jobs = new JobsOption();

  @Mixin ReportOptions reports = new ReportOptions();

  @Mixin AgainstOptions against = new AgainstOptions();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long another engine may take on one program (default: 10).")
  Optional<BigDecimal> timeout = Optional.empty();

  @Mixin HelpOption help = new HelpOption();

  /** {@code commandLine} runs one command line of {@code imp}, and gives its exit code. */
  public FuzzCommand(ToIntBiFunction<String[], Terminal> commandLine) {
    this.commandLine = commandLine;
  }

  @Override
  public int perform(Terminal terminal) {
    check();
    List<Entrant> entrants = against.entrants(timeout, terminal);
    if (form.equals(Optional.of(Generator.Form.FUNC))
        && (!entrants.isEmpty() || export.isPresent() || !features.isEmpty())) {
      throw Failure.badInput("--form func takes no other engine, --export or --features");
    }
    if (export.isPresent()) {
      return export(export.get(), entrants, terminal);
    }
    Progress progress = new Progress(terminal);
    AtomicLong tried = new AtomicLong();
    Function<Hunt, Hunt.Result> run =
        hunt ->
            hunt.run(
                summary -> progress.update(tried.incrementAndGet()), new Reducer(progress::show));
    List<HuntReport.Entry> entries =
        entrants.isEmpty()
            ? List.of(huntOurs(run))
            : Parallel.map(
                entrants, jobs.count(), entrant -> hunt(entrant, entrants.size(), run, terminal));
    progress.finish(tried.get());
    return new HuntReport(entries, seed, out).finish(reports, terminal);
  }

  private HuntReport.Entry huntOurs(Function<Hunt, Hunt.Result> run) {
    Generator generator =
        new Generator(
            seed,
            features.isEmpty() ? EnumSet.allOf(Feature.class) : EnumSet.copyOf(features),
            form.orElse(Generator.Form.BOTH));
    Campaign campaign = new Campaign(generator, EngineSelection.own(), jobs.count(), shard());
    Hunt.Result result = run.apply(new Hunt(campaign, count(10_000), time(), keepGoing));
    return new HuntReport.Entry(
        Optional.empty(), result, Conclusion.ifIncomplete(List.of(), result.summary().coverage()));
  }

  /** Each engine has a campaign of its own, so that none is held up or cut short by another. */
  private HuntReport.Entry hunt(
      Entrant unready, int engines, Function<Hunt, Hunt.Result> run, Terminal terminal) {
    try (unready) {
      Entrant entrant = against.syntax.setUp(unready, terminal);
      List<EngineUnderTest> tested = List.of(entrant.engine().hurried());
      Campaign campaign =
          new Campaign(
              exercises(entrant.engine().notation()),
              (test, index) -> tested,
              jobs.each(engines),
              shard());
      Duration share = time().dividedBy((engines + jobs.count() - 1) / jobs.count());
      Hunt.Result result = run.apply(new Hunt(campaign, count(500), share, keepGoing));
      return new HuntReport.Entry(
          Optional.of(entrant),
          result,
          Conclusion.ifIncomplete(List.of(entrant), result.summary().coverage()));
    } catch (CannotTest e) {
      String line = "set-up error: " + unready.title() + ": " + e.getMessage();
      return new HuntReport.Entry(
          Optional.of(unready),
          new Hunt.Result(new CampaignSummary(), List.of()),
          Optional.of(new Conclusion(line, ExitCode.BAD_INPUT)));
    }
  }

  private int export(Path directory, List<Entrant> entrants, Terminal terminal) {
    if (!entrants.isEmpty()
        || time.isPresent()
        || shard.isPresent()
        || keepGoing
        || reports.asksForAny()) {
      throw Failure.badInput("--export takes no engine, report, --time, --shard or --keep-going");
    } else if (count(1) > MAX_EXPORTED) {
      throw Failure.badInput("--export writes at most " + MAX_EXPORTED + " scripts");
    }
    List<SuitePicker.Pick> picks =
        SuitePicker.pick(
            exercises(against.syntax.notation(terminal)), against.extras(), (int) count(100));
    SuiteExport.write(picks, directory, new ScriptRunner(commandLine, BigDecimal.TEN), terminal);
    if (Thread.currentThread().isInterrupted()) {
      throw new Failure("imp: interrupted before the suite was complete", ExitCode.LIMIT);
    }
    terminal.println("wrote " + picks.size() + " scripts to " + SafeText.of(directory.toString()));
    return ExitCode.OK;
  }

  private Exercises exercises(Notation notation) {
    Set<Feature> usual =
        EnumSet.of(Feature.CORE, Feature.ARITH, Feature.COMPARE, Feature.JUMPS, Feature.ASSERT);
    if (against.extras().contains(Extra.READ)) {
      usual.add(Feature.IO);
    }
    Generator generator =
        new Generator(
            seed,
            features.isEmpty() ? usual : EnumSet.copyOf(features),
            form.orElse(Generator.Form.SOURCE));
    return new Exercises(generator, against.extras().contains(Extra.ERRORS), notation::fit);
  }

  private long count(long usual) {
    return count.orElse(time.isPresent() ? Long.MAX_VALUE : usual);
  }

  private Duration time() {
    return time.map(seconds -> Arguments.duration("--time", seconds)).orElse(Limits.FOREVER);
  }

  private Shard shard() {
    Matcher parts = Pattern.compile("([1-9]\\d{0,5})/([1-9]\\d{0,5})").matcher(shard.orElse("1/1"));
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw Failure.badInput("--shard takes I/N, with I from 1 to N");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  private void check() {
    if (count.isPresent() && time.isPresent()) {
      throw Failure.badInput("give --count or --time, not both");
    }
    if (count.orElse(1L) < 1) {
      throw Failure.badInput("--count must be at least 1");
    }
    if (against.syntax.isDescribed()
        && (features.contains(Feature.PROCS) || features.contains(Feature.ARRAYS))) {
      throw Failure.badInput("a --syntax from a file or from trials has no procs or arrays");
    }
    reports.check();
  }
}
