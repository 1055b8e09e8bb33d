package imp.cli.options;

import imp.cli.io.Terminal;

/** A command, once its fields hold the arguments. */
public interface Subcommand {
  /** Does the work, and returns the exit code. */
  int perform(Terminal terminal);
}
