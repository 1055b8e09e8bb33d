package imp.cli.compare;

import imp.cli.io.Terminal;
import imp.cli.options.HelpOption;
import imp.cli.options.Subcommand;
import imp.difftest.compare.Coverage;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Reproducer;
import imp.difftest.compare.TestCase;
import imp.difftest.reduce.Reducer;
import imp.semantics.run.ExitCode;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code imp reduce}. */
@Command(
    description = "Shrink a program on which engines disagree, and print the result.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp reduce large.imp n=5 --against 'python3 mine.py {}' > small.imp",
      "",
      "As with diff, the exit code is 1 if the engines disagree and 0 if they agree.",
      "It is 2 if your engine never ran."
    })
public final class ReduceCommand implements Subcommand {
  @Mixin CaseOptions options = new CaseOptions();
  @Mixin AgainstOptions against = new AgainstOptions();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    TestCase test = options.read(terminal, CaseOptions.WITH_FUEL);
    try (Lineup lineup = Lineup.of(test, against, options.limitOptions.timeout(), terminal)) {
      return reduce(test, lineup, terminal);
    }
  }

  private static int reduce(TestCase test, Lineup lineup, Terminal terminal) {
    Coverage coverage = new Coverage();
    Optional<Finding> finding =
        Finding.first(test, DiffCommand.reference(test), lineup.engines(), coverage);
    if (finding.isEmpty()) {
      Conclusion conclusion =
          Conclusion.ifIncomplete(lineup.entrants(), coverage)
              .orElse(
                  new Conclusion(
                      "no engine disagrees, so there is nothing to reduce", ExitCode.OK));
      terminal.error("imp: " + conclusion.line());
      return conclusion.exitCode();
    }
    Finding reduced =
        new Reducer(new Progress(terminal)::show).smallest(finding.get()).orElse(finding.get());
    terminal.status("");
    terminal.print(
        Reproducer.write(
            Findings.asSent(reduced), Findings.replay(reduced, lineup.entrants(), "FILE")));
    return ExitCode.WRONG;
  }
}
