package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Json;
import imp.cli.io.Table;
import imp.cli.io.Terminal;
import imp.cli.options.HelpOption;
import imp.cli.options.ProgramOptions;
import imp.cli.options.Subcommand;
import imp.difftest.compare.Difference;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.difftest.timing.Timing;
import imp.embed.pipeline.EngineKind;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Limits;
import imp.semantics.run.OutcomeText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp bench}. */
@Command(
    description = "Time a program on some engines, and check that they agree.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp bench examples/factors.imp n=1000000000039",
      "  imp bench examples/pi.imp digits=5000 --engine bigstep,auto --json"
    })
public final class BenchCommand implements Subcommand {
  @Mixin CaseOptions options = new CaseOptions();

  @Option(
      names = "--engine",
      paramLabel = "a,b",
      split = ",",
      hideParamSyntax = true,
      description = "Some of ${COMPLETION-CANDIDATES} (default: interp,jit).")
  List<EngineKind> engines = new ArrayList<>(List.of(EngineKind.INTERP, EngineKind.JIT));

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Timed runs (default: at least five, and a second's worth).")
  Optional<Integer> runs = Optional.empty();

  @Option(names = "--json", description = "Write one JSON object.")
  boolean json;

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    if (runs.orElse(1) < 1) {
      throw Failure.badInput("--runs must be at least 1");
    }
    if (engines.isEmpty()) {
      throw Failure.badInput("--engine needs at least one name");
    }
    TestCase test = options.read(terminal, Limits.DEFAULT);
    engines.forEach(engine -> ProgramOptions.require(test.program(), engine));
    List<Timing> timings =
        engines.stream().distinct().map(engine -> measure(test, engine)).toList();
    Optional<String> difference =
        timings.stream()
            .flatMap(
                timing ->
                    Difference.between(
                        timings.get(0).last(), timing.last(), test.program().source())
                        .map(found -> timing.engine() + ": " + found.detail())
                        .stream())
            .findFirst();
    if (json) {
      writeJson(timings, difference, terminal);
    } else {
      writeTable(timings, terminal);
      terminal.println(
          difference
              .map(found -> "the results DIFFER: " + found)
              .orElse(
                  "the results agree: "
                      + Difference.ending(
                          timings.get(0).last().outcome(), test.program().source())));
    }
    return difference.isPresent() ? ExitCode.WRONG : ExitCode.of(timings.get(0).last().outcome());
  }

  private Timing measure(TestCase test, EngineKind engine) {
    Timing timing = Timing.measure(test, engine, runs);
    if (Verdict.isCutShort(timing.last())) {
      throw new Failure(
          "imp: a run on " + engine + " was cut short, so it cannot be timed", ExitCode.LIMIT);
    }
    if (timing.runs().isEmpty()) {
      throw new Failure("imp: two runs on " + engine + " gave different results", ExitCode.WRONG);
    }
    return timing;
  }

  private static void writeTable(List<Timing> timings, Terminal terminal) {
    Timing base = base(timings);
    Table table =
        new Table(
            "engine",
            "compile",
            "median run",
            "fastest",
            "slowest",
            "runs",
            "speed-up over " + base.engine());
    for (Timing timing : timings) {
      table.add(
          timing.engine().toString(),
          show(timing.compile()),
          show(timing.median()),
          show(timing.fastest()),
          show(timing.slowest()),
          String.valueOf(timing.runs().size()),
          String.format(Locale.ROOT, "%.2f", timing.speedUpOver(base)));
    }
    table.print(terminal::println);
  }

  private static void writeJson(
      List<Timing> timings, Optional<String> difference, Terminal terminal) {
    new Json(terminal)
        .finish(
            out -> {
              out.writeStartObject();
              out.writeBooleanField("agree", difference.isEmpty());
              if (difference.isPresent()) {
                out.writeStringField("difference", difference.get());
              }
              out.writeStringField("outcome", OutcomeText.label(timings.get(0).last().outcome()));
              out.writeStringField("baseline", base(timings).engine().toString());
              out.writeArrayFieldStart("engines");
              for (Timing timing : timings) {
                out.writeStartObject();
                out.writeStringField("engine", timing.engine().toString());
                out.writeNumberField("compileMs", millis(timing.compile()));
                out.writeNumberField("medianMs", millis(timing.median()));
                out.writeNumberField("fastestMs", millis(timing.fastest()));
                out.writeNumberField("slowestMs", millis(timing.slowest()));
                out.writeNumberField("runs", timing.runs().size());
                out.writeNumberField("speedUp", timing.speedUpOver(base(timings)));
                out.writeEndObject();
              }
              out.writeEndArray();
              out.writeEndObject();
            });
  }

  private static Timing base(List<Timing> timings) {
    return timings.stream()
        .filter(timing -> timing.engine() == EngineKind.INTERP)
        .findFirst()
        .orElse(timings.get(0));
  }

  private static double millis(Duration time) {
    return time.toNanos() / 1e6;
  }

  private static String show(Duration time) {
    return String.format(Locale.ROOT, millis(time) < 1 ? "%.4f ms" : "%.1f ms", millis(time));
  }
}
