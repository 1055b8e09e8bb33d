package imp.bench.peers;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The output and wall time of one process. */
record Timed(List<String> output, double seconds) {
  static Timed run(List<String> command) throws IOException, InterruptedException {
    long started = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return new Timed(output.lines().toList(), (System.nanoTime() - started) / 1e9);
  }
}
