package imp.bench.peers;

import java.io.IOException;
import java.util.List;

/** Runs a process to its end, and fails if it does. Its errors are shown. */
final class Processes {
  private Processes() {}

  static void run(List<String> command) throws IOException, InterruptedException {
    run(new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD));
  }

  static void run(ProcessBuilder process) throws IOException, InterruptedException {
    if (process.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor() != 0) {
      throw new IOException(String.join(" ", process.command()) + " failed");
    }
  }
}
