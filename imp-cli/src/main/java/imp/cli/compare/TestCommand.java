package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.difftest.suite.Parallel;
import imp.embed.pipeline.EngineKind;
import imp.frontend.text.SafeText;
import imp.semantics.run.ExitCode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code imp test}. */
@Command(
    description = "Run scripts, and check what their comments expect.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp test examples",
      "  imp test suite --against 'mine=python3 mine.py {}'",
      "  imp test suite --submissions class --against 'python3 {submission} {}' --csv marks.csv"
    })
public final class TestCommand implements Subcommand {
  private static final String ALL = "all";

  private final ToIntBiFunction<String[], Terminal> commandLine;

  @Parameters(paramLabel = "PATH", arity = "1..*", description = "Scripts, or directories of them.")
  List<Path> paths = new ArrayList<>();

  @Option(names = "--update", description = "Write the expectations from the reference engine.")
  boolean update;

  @Option(
      names = "--engine",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description = "Our engines to test, each at -O0 and -O1, or all (default: as imp run).")
  List<String> engines = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long an engine may take on one script (default: 10).")
  Optional<BigDecimal> timeout = Optional.empty();

  @Option(names = "--no-reduce", description = "Do not look for the smallest program of a failure.")
  boolean noReduce;

  @Mixin JobsOption jobs = new JobsOption();

  @Mixin AgainstOptions against = new AgainstOptions();

  @Mixin ReportOptions reports = new ReportOptions();

  @Mixin HelpOption help = new HelpOption();

  /** {@code commandLine} runs one command line of {@code imp}, and gives its exit code. */
  public TestCommand(ToIntBiFunction<String[], Terminal> commandLine) {
    this.commandLine = commandLine;
  }

  @Override
  public int perform(Terminal terminal) {
    List<Entrant> entrants = against.entrants(timeout, terminal);
    List<EngineKind> kinds = engines.stream().flatMap(TestCommand::kinds).distinct().toList();
    if (update && (!entrants.isEmpty() || !kinds.isEmpty() || reports.asksForAny())) {
      throw Failure.badInput("--update takes no engine, and writes no report");
    }
    reports.check();
    ScriptRunner runner = new ScriptRunner(commandLine, timeout.orElse(BigDecimal.TEN));
    List<ScriptFile> scripts = ScriptFile.under(paths, terminal);
    if (update) {
      return update(scripts, runner, terminal);
    }
    List<MarkSheet.Row> rows = new ArrayList<>();
    if (!entrants.isEmpty()) {
      rows.addAll(foreignRows(entrants, scripts, runner, terminal));
    } else if (kinds.isEmpty()) {
      rows.add(
          new MarkSheet.Row(
              "imp", Parallel.map(scripts, jobs.count(), s -> runner.mark(s, List.of()))));
    }
    for (EngineKind kind : kinds) {
      rows.add(ownRow(kind, "-O0", scripts, runner));
      rows.add(ownRow(kind, "-O1", scripts, runner));
    }
    MarkSheet sheet = new MarkSheet(scripts.stream().map(ScriptFile::name).toList(), rows);
    terminal.status("");
    if (!reports.json) {
      TextReport.print(sheet, terminal);
    }
    return reports.finish(sheet, conclude(sheet, entrants.size()), terminal);
  }

  private static Stream<EngineKind> kinds(String word) {
    List<EngineKind> named =
        Stream.of(EngineKind.values())
            .filter(kind -> word.equalsIgnoreCase(ALL) || word.equalsIgnoreCase(kind.toString()))
            .toList();
    if (named.isEmpty()) {
      throw Failure.badInput(
          "--engine takes all or some of "
              + List.of(EngineKind.values())
              + ", not "
              + SafeText.quoted(word));
    }
    return named.stream();
  }

  private MarkSheet.Row ownRow(
      EngineKind kind, String level, List<ScriptFile> scripts, ScriptRunner runner) {
    return new MarkSheet.Row(
        kind + " " + level,
        Parallel.map(
            scripts,
            jobs.count(),
            script ->
                script.suits(kind)
                    ? runner.mark(script, List.of("--engine=" + kind, level))
                    : Mark.skipped(kind + " cannot run it")));
  }

  private List<MarkSheet.Row> foreignRows(
      List<Entrant> entrants, List<ScriptFile> scripts, ScriptRunner runner, Terminal terminal) {
    Marker marker = new Marker(scripts, runner, jobs.count(), !noReduce);
    Progress progress = new Progress(terminal);
    AtomicLong begun = new AtomicLong();
    long all = (long) entrants.size() * scripts.size();
    return Parallel.map(
        entrants,
        jobs.count(),
        entrant ->
            marker.row(
                entrant,
                unready -> against.syntax.setUp(unready, terminal),
                jobs.each(entrants.size()),
                () -> progress.show("test " + begun.incrementAndGet() + " of " + all)));
  }

  /** A script that cannot be updated does not keep the others from it. */
  private static int update(List<ScriptFile> scripts, ScriptRunner runner, Terminal terminal) {
    int changed = 0;
    int exitCode = ExitCode.OK;
    for (ScriptFile script : scripts) {
      try {
        if (runner.update(script, terminal)) {
          terminal.println("updated " + SafeText.of(script.name()));
          changed++;
        }
      } catch (Failure e) {
        terminal.error(e.text());
        exitCode = e.exitCode();
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new Failure("imp: interrupted before every script was updated", ExitCode.LIMIT);
      }
    }
    terminal.println(changed + " of " + scripts.size() + " scripts updated");
    return exitCode;
  }

  /** The first rows are those of the user's engines, each of which has to have been judged. */
  private static Conclusion conclude(MarkSheet sheet, int entrants) {
    if (Thread.currentThread().isInterrupted()) {
      return Conclusion.INTERRUPTED;
    }
    List<String> parts = new ArrayList<>();
    for (Mark.Status status : Mark.Status.values()) {
      if (sheet.count(status) > 0) {
        parts.add(
            sheet.count(status)
                + (status == Mark.Status.ERROR ? " not carried out" : " " + status));
      }
    }
    List<String> idle =
        sheet.rows().stream()
            .limit(entrants)
            .filter(MarkSheet.Row::neverRan)
            .map(row -> "; " + SafeText.of(row.engine()) + " never ran")
            .toList();
    boolean isComplete =
        idle.isEmpty()
            && sheet.count(Mark.Status.ERROR) == 0
            && sheet.count(Mark.Status.PASSED) > 0;
    return new Conclusion(
        String.join(", ", parts) + String.join("", idle),
        sheet.count(Mark.Status.FAILED) > 0
            ? ExitCode.WRONG
            : isComplete ? ExitCode.OK : ExitCode.BAD_INPUT);
  }
}
