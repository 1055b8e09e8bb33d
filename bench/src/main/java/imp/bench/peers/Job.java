package imp.bench.peers;

import imp.bench.Transcript;
import imp.bench.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One contender on one workload, ready to be timed. Its files are in {@code directory}. */
record Job(Workload workload, Contender contender, List<String> command, Path directory) {
  /** The output and wall time of one process. */
  record Timed(List<String> output, double seconds) {}

  static Job prepare(Workload workload, Contender contender, List<String> imp, Path out)
      throws IOException, InterruptedException {
    Path directory =
        Files.createDirectories(
            out.resolve(workload.group())
                .resolve(workload.name())
                .resolve(contender.name().toLowerCase(Locale.ROOT)));
    return new Job(workload, contender, contender.prepare(workload, imp, directory), directory);
  }

  /** Input and output are files, so that no other process works while this one is timed. */
  Timed run() throws IOException, InterruptedException {
    Path input = Files.writeString(directory.resolve("stdin"), workload.standardInput());
    Path output = directory.resolve("stdout");
    long started = System.nanoTime();
    Processes.run(
        new ProcessBuilder(command).redirectInput(input.toFile()).redirectOutput(output.toFile()));
    double seconds = (System.nanoTime() - started) / 1e9;
    Transcript transcript = new Transcript();
    try (Stream<String> lines = Files.lines(output)) {
      lines.forEach(transcript::add);
    }
    Files.delete(input);
    Files.delete(output);
    return new Timed(transcript.lines(), seconds);
  }
}
