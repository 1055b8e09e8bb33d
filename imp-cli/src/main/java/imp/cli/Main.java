package imp.cli;

import imp.cli.io.ProcessRunner;

/** The entry point of the process. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    ProcessRunner.exitWith(terminal -> Cli.execute(args, terminal));
  }
}
