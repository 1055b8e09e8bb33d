package imp.cli.options;

import imp.frontend.parser.Conventions;
import imp.frontend.parser.ForBounds;
import imp.frontend.parser.OpenBodies;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that settle the syntax on which dialects conflict. */
public final class ConventionOptions {
  @Option(
      names = "--bodies",
      paramLabel = "single|greedy",
      description = "Whether a body with no brackets or closing word is one command, or runs on.")
  Optional<OpenBodies> bodies = Optional.empty();

  @Option(
      names = "--for",
      paramLabel = "inclusive|exclusive",
      description = "Whether 'for i := a to b' includes b, if 'done' does not close it.")
  Optional<ForBounds> forBounds = Optional.empty();

  public Conventions conventions() {
    return new Conventions(bodies.orElse(OpenBodies.CHECKED), forBounds.orElse(ForBounds.UNSTATED));
  }

  void fallBackOn(ConventionOptions defaults) {
    bodies = bodies.or(() -> defaults.bodies);
    forBounds = forBounds.or(() -> defaults.forBounds);
  }
}
