package imp.cli.options;

import imp.cli.io.Failure;
import imp.frontend.text.SafeText;
import imp.semantics.run.Choices;
import picocli.CommandLine.Option;

/** The option that replays a run's choices. */
public final class ChoicesOption {
  @Option(
      names = "--choices",
      paramLabel = "BITS",
      description = "The first bits that 'or' takes: 0 for its left side, 1 for its right.")
  String bits = "";

  /** The given bits, followed by random ones from the seed. */
  public Choices thenSeeded(long seed) {
    if (!bits.replace("0", "").replace("1", "").isEmpty()) {
      throw Failure.badInput("--choices takes a string of 0 and 1, not " + SafeText.quoted(bits));
    }
    return new Choices(bits, seed);
  }
}
