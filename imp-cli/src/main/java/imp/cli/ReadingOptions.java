package imp.cli;

import imp.frontend.run.Ints;
import imp.frontend.run.Limits;
import imp.frontend.syntax.Bodies;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.tree.Unit;
import imp.frontend.variant.Division;
import imp.frontend.variant.Variant;
import imp.jit.pipeline.Program;
import imp.jit.pipeline.Reading;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
final class ReadingOptions {
  @Option(
      names = "--bodies",
      paramLabel = "single|greedy",
      description = "Whether a body with no brackets or closing word is one command, or runs on.")
  Optional<Bodies> bodies = Optional.empty();

  @Option(
      names = "--division",
      paramLabel = "truncate|floor",
      description = "How / and %% round (default: truncate).")
  Optional<Division> division = Optional.empty();

  @Option(
      names = "--ints",
      paramLabel = "KIND",
      description = "One of exact, nat, wrap32, checked32 (default: exact).")
  Optional<Ints> ints = Optional.empty();

  @Option(
      names = "--max-bits",
      paramLabel = "N",
      description = "The size limit of one integer (default: 16777216).")
  Optional<Integer> maxBits = Optional.empty();

  Reading reading() {
    int bits = maxBits.orElse(Limits.DEFAULT_MAX_BITS);
    if (bits < 1 || bits > Limits.LARGEST_MAX_BITS) {
      throw Failure.badInput("--max-bits must be from 1 to " + Limits.LARGEST_MAX_BITS);
    }
    return new Reading(
        bodies.orElse(Bodies.CHECKED),
        new Variant(division.orElse(Division.TRUNCATE), ints.orElse(Ints.EXACT)),
        bits,
        false);
  }

  /**
   * Parses source, for a command that does not compile it. One that {@code checks} it reads
   * ambiguous braces as claims.
   */
  Unit unit(Source source, String command, boolean checks, Terminal terminal) {
    if (Program.isStackCode(source)) {
      throw Arguments.needsSource(source, command);
    }
    try {
      Unit unit = reading().checking(checks).parse(source.text());
      terminal.warn(unit.misreadings(), source, Set.of());
      return unit;
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
  }

  /** Takes the options that were not given from {@code defaults}. */
  void fallBackOn(ReadingOptions defaults) {
    bodies = bodies.or(() -> defaults.bodies);
    division = division.or(() -> defaults.division);
    ints = ints.or(() -> defaults.ints);
    maxBits = maxBits.or(() -> defaults.maxBits);
  }
}
