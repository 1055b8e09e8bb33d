package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Table;
import imp.cli.io.Terminal;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.difftest.compare.Coverage;
import imp.difftest.compare.Difference;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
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
  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    TestCase test = options.read(terminal, CaseOptions.WITH_FUEL);
    List<EngineUnderTest> engines = against.allEngines(test, options.limitOptions.timeout());
    Observation.Ran expected = reference(test);
    Table table = new Table("engine", "outcome", "against " + test.oracle() + " -O0");
    Coverage coverage = new Coverage();
    int differing = 0;
    int compared = 0;
    for (EngineUnderTest engine : engines) {
      Verdict verdict = Verdict.of(engine, test, expected);
      coverage.add(verdict);
      Observation seen = verdict.observation();
      String agreement =
          verdict.difference().map(found -> "DIFFERS: " + found.detail()).orElse("same");
      table.add(
          engine.name(),
          seen.match(
              ran -> Difference.ending(ran.outcome(), test.program().source()),
              failed -> "-",
              skipped -> "-"),
          seen.whySkipped().map(why -> "not compared: " + why).orElse(agreement));
      compared += seen.whySkipped().isEmpty() ? 1 : 0;
      differing += verdict.difference().isPresent() ? 1 : 0;
    }
    table.print(terminal::println);
    Optional<Conclusion> incomplete = Conclusion.ifIncomplete(engines, coverage);
    if (differing > 0) {
      terminal.println(differing + " of " + compared + " runs disagree");
      incomplete.map(Conclusion::line).ifPresent(terminal::println);
      return ExitCode.WRONG;
    }
    Conclusion conclusion =
        incomplete.orElse(new Conclusion("all " + compared + " runs agree", ExitCode.OK));
    terminal.println(conclusion.line());
    return conclusion.exitCode();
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
