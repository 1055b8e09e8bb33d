package imp.cli.options;

import imp.cli.io.Failure;
import imp.semantics.run.Limits;
import java.math.BigDecimal;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give the limits and the seed of a run. */
public final class LimitOptions {
  @Option(
      names = "--fuel",
      paramLabel = "N",
      description = "Stop when turns of loops and calls come to more than N.")
  Optional<Long> fuel = Optional.empty();

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop after this long.")
  Optional<BigDecimal> timeout = Optional.empty();

  @Mixin SpaceOptions space = new SpaceOptions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the bits that 'or' takes (default: 0).")
  Optional<Long> seed = Optional.empty();

  public Optional<BigDecimal> timeout() {
    return timeout;
  }

  public SpaceOptions space() {
    return space;
  }

  public Optional<Long> seed() {
    return seed;
  }

  public void setFuel(long turns) {
    fuel = Optional.of(turns);
  }

  public void setTimeout(BigDecimal seconds) {
    timeout = Optional.of(seconds);
  }

  public void setSeed(long value) {
    seed = Optional.of(value);
  }

  /** The limits that were given, with the others as in {@code defaults}. */
  public Limits over(Limits defaults) {
    if (fuel.orElse(0L) < 0) {
      throw Failure.badInput("--fuel must not be negative");
    }
    Limits limits = space.over(defaults).withFuel(fuel.orElse(defaults.fuel()));
    return timeout.isPresent()
        ? limits.withTime(Arguments.duration("--timeout", timeout.get()))
        : limits;
  }
}
