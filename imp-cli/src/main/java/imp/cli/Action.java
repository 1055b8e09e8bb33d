package imp.cli;

/** A command, once its fields hold the arguments. */
interface Action {
  /** Does the work, and returns the exit code. */
  int perform(Terminal terminal);
}
