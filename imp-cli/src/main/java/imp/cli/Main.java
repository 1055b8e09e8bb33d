package imp.cli;

import imp.cli.io.ProcessRunner;
import imp.semantics.run.ExitCode;
import java.util.List;

/** The entry point of the process. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    exitAfter(List.of(List.of(args)));
  }

  /** Executes the command lines in turn, as far as the first that does not succeed. */
  static void exitAfter(List<List<String>> lines) {
    ProcessRunner.exitWith(
        terminal -> {
          for (List<String> line : lines) {
            int exitCode = Cli.execute(line.toArray(new String[0]), terminal);
            if (exitCode != ExitCode.OK) {
              return exitCode;
            }
          }
          return ExitCode.OK;
        });
  }
}
