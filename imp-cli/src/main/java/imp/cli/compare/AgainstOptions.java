package imp.cli.compare;

import imp.cli.options.Arguments;
import imp.difftest.compare.AllOutcomes;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.difftest.foreign.ForeignEngine;
import imp.frontend.printer.Dialect;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that name other people's engines. */
final class AgainstOptions {
  /** How long a command may take on one program, unless {@code --timeout} says otherwise. */
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

  @Option(
      names = "--against",
      paramLabel = "'CMD {}'",
      description = "An interpreter: {} is a source file, and it prints name = value lines.")
  List<String> interpreters = new ArrayList<>();

  @Option(
      names = "--against-vm",
      paramLabel = "'CMD {}'",
      description = "A stack machine: {} is a .stk file, and it prints name = value lines.")
  List<String> machines = new ArrayList<>();

  @Option(
      names = "--against-compiler",
      paramLabel = "'CMD {}'",
      description = "A compiler: {} is a source file, and it prints stack code.")
  List<String> compilers = new ArrayList<>();

  @Option(
      names = "--syntax",
      paramLabel = "DIALECT",
      description =
          "How source is written for those commands: ${COMPLETION-CANDIDATES} (default: imp).")
  Optional<Dialect> syntax = Optional.empty();

  /** Our engines, then those that the options name. */
  List<EngineUnderTest> allEngines(TestCase test, Optional<BigDecimal> seconds) {
    List<EngineUnderTest> engines = new ArrayList<>(OwnEngine.all(test.program()));
    if (AllOutcomes.suits(test.program())) {
      engines.add(new AllOutcomes(1000));
    }
    engines.addAll(foreignEngines(seconds));
    return engines;
  }

  List<ForeignEngine> foreignEngines(Optional<BigDecimal> seconds) {
    Duration timeout =
        seconds.map(given -> Arguments.duration("--timeout", given)).orElse(DEFAULT_TIMEOUT);
    List<ForeignEngine> engines = new ArrayList<>();
    interpreters.forEach(
        line ->
            engines.add(new ForeignEngine(ForeignEngine.Role.INTERPRETER, line, syntax, timeout)));
    machines.forEach(
        line -> engines.add(new ForeignEngine(ForeignEngine.Role.MACHINE, line, syntax, timeout)));
    compilers.forEach(
        line -> engines.add(new ForeignEngine(ForeignEngine.Role.COMPILER, line, syntax, timeout)));
    return engines;
  }
}
