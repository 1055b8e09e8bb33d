package imp.cli;

import imp.frontend.run.Choices;
import imp.frontend.text.Visible;
import picocli.CommandLine.Option;

/** The option that replays a run's choices. */
final class ChoicesOption {
  @Option(
      names = "--choices",
      paramLabel = "BITS",
      description = "The first bits that 'or' takes: 0 for its left side, 1 for its right.")
  String bits = "";

  Choices before(long seed) {
    if (!bits.chars().allMatch(bit -> bit == '0' || bit == '1')) {
      throw Failure.badInput("--choices takes a string of 0 and 1, not " + Visible.quoted(bits));
    }
    return new Choices(bits, seed);
  }
}
