package imp.cli.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.cli.io.Failure;
import imp.cli.io.Table;
import imp.cli.io.Terminal;
import imp.difftest.compare.Finding;
import imp.difftest.fuzz.CampaignSummary;
import imp.difftest.fuzz.Hunt;
import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.frontend.text.SafeText;
import imp.semantics.run.ExitCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** What the campaigns of one {@code imp fuzz} found. */
final class HuntReport {
  /**
   * The campaign on one of the user's engines, or else on ours.
   *
   * @param gap why it is no pass even if it found nothing
   */
  record Entry(Optional<Entrant> entrant, Hunt.Result result, Optional<Conclusion> gap) {
    String name() {
      return entrant.map(Entrant::name).orElse("imp");
    }
  }

  /** A group of findings, and the command that replays it if it could be saved. */
  private record Saved(Hunt.Group group, Optional<String> replay) {}

  private final List<Entry> entries;
  private final long seed;
  private final Path directory;
  private final List<Saved> saved = new ArrayList<>();

  HuntReport(List<Entry> entries, long seed, Path directory) {
    this.entries = entries;
    this.seed = seed;
    this.directory = directory;
  }

  /** Saves the findings, writes the reports, and returns the exit code. */
  int finish(ReportOptions reports, Terminal terminal) {
    if (!reports.json) {
      summarise(terminal);
    }
    for (Entry entry : entries) {
      for (Hunt.Group group : entry.result().groups()) {
        // The program is shown before it is saved, so that it is not lost if saving fails.
        if (!reports.json) {
          show(group, terminal);
        }
        Optional<String> replay = save(entry, group, terminal);
        saved.add(new Saved(group, replay));
        if (!reports.json) {
          replay.ifPresent(line -> terminal.println("replay with: " + SafeText.of(line)));
        }
      }
    }
    MarkSheet sheet =
        new MarkSheet(
            List.of("seed " + seed),
            entries.stream()
                .map(entry -> new MarkSheet.Row(entry.name(), List.of(mark(entry))))
                .toList());
    return reports.finish(sheet, conclusion(), this::fields, terminal);
  }

  private void summarise(Terminal terminal) {
    if (entries.size() == 1) {
      CampaignSummary summary = entries.get(0).result().summary();
      if (summary.programs() > 0) {
        (entries.get(0).entrant().isEmpty() ? summary.lines() : summary.generalLines())
            .forEach(terminal::println);
      }
      return;
    }
    Table table = new Table("engine", "programs", "compared", "result");
    for (Entry entry : entries) {
      CampaignSummary summary = entry.result().summary();
      Mark mark = mark(entry);
      table.add(
          SafeText.of(entry.name()),
          Long.toString(summary.programs()),
          Long.toString(summary.count(CampaignSummary.COMPARED)),
          switch (mark.status()) {
            case PASSED -> "same";
            case FAILED -> "DIFFERS: " + mark.detail();
            case SKIPPED, ERROR -> "not tested";
          });
    }
    table.print(terminal::println);
  }

  private void show(Hunt.Group group, Terminal terminal) {
    terminal.println(
        "disagreement in program %s (seed %s)%s, which reduces to:"
            .formatted(
                group.program(),
                seed,
                group.findings() > 1 ? " and " + (group.findings() - 1) + " more like it" : ""));
    TextReport.program(Findings.text(group.smallest()), terminal);
    terminal.println(SafeText.of(group.smallest().describe()));
  }

  private Optional<String> save(Entry entry, Hunt.Group group, Terminal terminal) {
    List<Entrant> entrants = entry.entrant().stream().toList();
    String owner =
        entries.size() > 1
            ? SafeText.prefix(entry.name().replaceAll("[^\\w]+", "_"), 60) + "-"
            : "";
    String stem = owner + "seed-" + seed + "-program-" + group.program();
    try {
      Path path = Findings.save(group.smallest(), entrants, directory, stem);
      return Optional.of(Findings.replay(group.smallest(), entrants, path.toString()));
    } catch (IOException e) {
      terminal.error(Failure.ofFile(directory.toString(), e).text());
      return Optional.empty();
    }
  }

  private static Mark mark(Entry entry) {
    List<Hunt.Group> groups = entry.result().groups();
    if (groups.isEmpty()) {
      return entry.gap().map(gap -> Mark.error(gap.line())).orElse(Mark.PASSED);
    }
    return new Mark(
        Mark.Status.FAILED,
        groups.get(0).smallest().difference().detail(),
        groups.stream()
            .map(group -> Findings.text(group.smallest()))
            .collect(Collectors.joining("\n")));
  }

  /** One finding needs no last line, as the command that replays it says all. */
  private Conclusion conclusion() {
    List<Conclusion> gaps =
        entries.stream()
            .filter(entry -> entry.result().groups().isEmpty())
            .flatMap(entry -> entry.gap().stream())
            .distinct()
            .toList();
    List<String> lines = new ArrayList<>();
    if (saved.size() > 1) {
      int findings = saved.stream().mapToInt(each -> each.group().findings()).sum();
      lines.add(findings + " disagreements in " + saved.size() + " groups (seed " + seed + ")");
    }
    gaps.forEach(gap -> lines.add(gap.line()));
    if (saved.isEmpty() && gaps.isEmpty()) {
      return new Conclusion("no disagreement (seed " + seed + ")", ExitCode.OK);
    }
    return new Conclusion(
        String.join("\n", lines),
        saved.isEmpty()
            ? gaps.stream().mapToInt(Conclusion::exitCode).max().orElseThrow()
            : ExitCode.WRONG);
  }

  private void fields(JsonGenerator out) throws IOException {
    out.writeNumberField("seed", seed);
    out.writeNumberField("programs", total(CampaignSummary::programs));
    out.writeNumberField("compared", total(summary -> summary.count(CampaignSummary.COMPARED)));
    out.writeArrayFieldStart("findings");
    for (Saved each : saved) {
      Finding finding = each.group().smallest();
      out.writeStartObject();
      out.writeStringField("engine", finding.engine().name());
      out.writeNumberField("program", each.group().program());
      out.writeNumberField("count", each.group().findings());
      out.writeStringField("kind", finding.difference().kind().name().toLowerCase(Locale.ROOT));
      out.writeStringField("detail", finding.difference().detail());
      out.writeStringField("smallest", Findings.text(finding));
      if (each.replay().isPresent()) {
        out.writeStringField("replay", each.replay().get());
      }
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private long total(ToLongFunction<CampaignSummary> count) {
    return entries.stream().map(entry -> entry.result().summary()).mapToLong(count).sum();
  }
}
