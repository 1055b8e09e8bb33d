package imp.cli;

import imp.frontend.run.Limits;
import java.math.BigDecimal;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that bound a run and fix its choices. */
final class LimitOptions {
  @Option(
      names = "--fuel",
      paramLabel = "N",
      description = "Stop when loops go back to their heads more than N times.")
  Optional<Long> fuel = Optional.empty();

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop after this long.")
  Optional<BigDecimal> timeout = Optional.empty();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the bits that 'or' takes (default: 0).")
  Optional<Long> seed = Optional.empty();

  /** The limits that were given, with the others as in {@code defaults}. */
  Limits over(Limits defaults) {
    if (fuel.orElse(0L) < 0) {
      throw Failure.badInput("--fuel must not be negative");
    }
    Limits limits = defaults.withFuel(fuel.orElse(defaults.fuel()));
    return timeout.isPresent()
        ? limits.withTime(Arguments.duration("--timeout", timeout.get()))
        : limits;
  }
}
