package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Table;
import imp.cli.io.Terminal;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.difftest.compare.Coverage;
import imp.difftest.compare.Difference;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.frontend.text.SafeText;
import imp.semantics.run.ExitCode;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code imp diff}. */
@Command(
    description = "Run a program on every engine, and compare each with the semantics.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp diff examples/gcd.imp a=1071 b=462",
      "  imp diff examples/gcd.imp a=-7 b=2 --against 'python3 mine.py {}'",
      "",
      "--fuel is 1000000 by default, and --timeout is for each engine."
    })
public final class DiffCommand implements Subcommand {
  @Mixin CaseOptions options = new CaseOptions();
  @Mixin AgainstOptions against = new AgainstOptions();
  @Mixin ReportOptions reports = new ReportOptions();

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    TestCase test = options.read(terminal, CaseOptions.WITH_FUEL);
    reports.check();
    try (Lineup lineup = Lineup.of(test, against, options.limitOptions.timeout(), terminal)) {
      Observation.Ran expected = reference(test);
      List<Verdict> verdicts =
          lineup.engines().stream().map(engine -> Verdict.of(engine, test, expected)).toList();
      MarkSheet sheet =
          new MarkSheet(
              List.of(test.program().source().name()),
              verdicts.stream()
                  .map(
                      verdict ->
                          new MarkSheet.Row(verdict.engine().name(), List.of(Mark.of(verdict))))
                  .toList());
      Conclusion conclusion = conclude(sheet, verdicts, lineup);
      if (!reports.json) {
        table(test, verdicts).print(terminal::println);
      }
      return reports.finish(sheet, conclusion, terminal);
    }
  }

  private static Table table(TestCase test, List<Verdict> verdicts) {
    Table table = new Table("engine", "outcome", "against " + test.oracle() + " -O0");
    for (Verdict verdict : verdicts) {
      Observation seen = verdict.observation();
      String agreement =
          verdict.difference().map(found -> "DIFFERS: " + found.detail()).orElse("same");
      table.add(
          SafeText.of(verdict.engine().name()),
          seen.match(
              ran -> Difference.ending(ran.outcome(), test.program().source()),
              failed -> "-",
              skipped -> "-"),
          seen.whySkipped().map(why -> "not compared: " + why).orElse(agreement));
    }
    return table;
  }

  private static Conclusion conclude(MarkSheet sheet, List<Verdict> verdicts, Lineup lineup) {
    Coverage coverage = new Coverage();
    verdicts.forEach(coverage::add);
    Optional<Conclusion> incomplete = Conclusion.ifIncomplete(lineup.entrants(), coverage);
    long differing = sheet.count(Mark.Status.FAILED);
    long compared = differing + sheet.count(Mark.Status.PASSED);
    if (differing == 0) {
      return incomplete.orElse(new Conclusion("all " + compared + " runs agree", ExitCode.OK));
    }
    String more = incomplete.map(conclusion -> "\n" + conclusion.line()).orElse("");
    return new Conclusion(differing + " of " + compared + " runs disagree" + more, ExitCode.WRONG);
  }

  static Observation.Ran reference(TestCase test) {
    Observation.Ran expected = test.expected();
    if (Verdict.isCutShort(expected)) {
      throw new Failure(
          "imp: the reference run was cut short, so nothing can be compared; a lower --fuel ends it sooner",
          ExitCode.LIMIT);
    }
    return expected;
  }
}
