package imp.cli.options;

import imp.cli.io.Failure;
import imp.semantics.run.Limits;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that bound the calls and the arrays of a run. */
public final class SpaceOptions {
  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description = "The most calls that may be active at once (default: 2^22).")
  Optional<Integer> maxDepth = Optional.empty();

  @Option(
      names = "--max-cells",
      paramLabel = "N",
      description = "The most cells in one array (default: 2^28).")
  Optional<Integer> maxCells = Optional.empty();

  public void setMaxDepth(int calls) {
    maxDepth = Optional.of(calls);
  }

  public void setMaxCells(int cells) {
    maxCells = Optional.of(cells);
  }

  /** The limits that were given, with the others as in {@code defaults}. */
  public Limits over(Limits defaults) {
    return defaults
        .withMaxDepth(inRange("--max-depth", maxDepth.orElse(defaults.maxDepth())))
        .withMaxCells(inRange("--max-cells", maxCells.orElse(defaults.maxCells())));
  }

  private static int inRange(String option, int count) {
    if (count < 0 || count > Limits.LARGEST_COUNT) {
      throw Failure.badInput(option + " must be from 0 to " + Limits.LARGEST_COUNT);
    }
    return count;
  }
}
