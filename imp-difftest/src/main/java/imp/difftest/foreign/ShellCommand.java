package imp.difftest.foreign;

import imp.difftest.compare.CannotTest;
import imp.difftest.compare.Difference;
import imp.difftest.compare.Observation;
import imp.frontend.run.Report;
import imp.frontend.text.Decoding;
import imp.frontend.text.Visible;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A user's command line with {@code {}} for a file. The file's name reaches the shell as an
 * argument, and is never part of the line that it parses.
 */
final class ShellCommand {
  private static final int MAX_OUTPUT = 64 << 20;
  private static final int POLL_MILLIS = 100;
  private static final int NOT_EXECUTABLE = 126;
  private static final int NOT_FOUND = 127;

  private final String script;
  private final Duration timeout;

  ShellCommand(String line, Duration timeout) {
    if (!line.contains("{}")) {
      throw new CannotTest("the command " + Visible.quoted(line) + " needs {} where the file goes");
    }
    this.script = withParameter(line);
    this.timeout = timeout;
  }

  /** Runs the command on a temporary file, and gives what it printed to {@code reader}. */
  Observation run(String fileName, String contents, Function<String, Observation> reader) {
    try {
      Path directory = Files.createTempDirectory("imp-");
      try {
        return run(Files.writeString(directory.resolve(fileName), contents), reader);
      } finally {
        try (Stream<Path> paths = Files.walk(directory)) {
          for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
            Files.deleteIfExists(path);
          }
        }
      }
    } catch (IOException e) {
      throw new CannotTest("the command cannot be run: " + e.getMessage());
    }
  }

  private Observation run(Path file, Function<String, Observation> reader) throws IOException {
    Path out = file.resolveSibling("stdout");
    Path err = file.resolveSibling("stderr");
    Process process =
        new ProcessBuilder("sh", "-c", script, "sh", file.toString())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    process.getOutputStream().close();
    Optional<Observation> failure = await(process, out, err);
    if (failure.isPresent()) {
      return failure.get();
    }
    int status = process.exitValue();
    if (status == 0) {
      return reader.apply(Decoding.decode(Files.readAllBytes(out)));
    }
    String complaint =
        Decoding.decode(Files.readAllBytes(err))
            .strip()
            .lines()
            .reduce((first, last) -> last)
            .orElse("no message");
    String shown = Visible.of(complaint.substring(0, Math.min(complaint.length(), 200)));
    if (status == NOT_FOUND || status == NOT_EXECUTABLE) {
      throw new CannotTest("the command cannot be run: " + shown);
    }
    return Observation.failed(
        Difference.Kind.CRASH, "crashed with exit code " + status + ": " + shown);
  }

  /** Waits for the process. Whatever happens, it and the children that were seen are ended. */
  private Optional<Observation> await(Process process, Path out, Path err) throws IOException {
    long started = System.nanoTime();
    Set<ProcessHandle> children = new HashSet<>();
    try {
      boolean ended = false;
      while (!ended) {
        ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (Files.size(out) + Files.size(err) > MAX_OUTPUT) {
          return Optional.of(
              Observation.failed(
                  Difference.Kind.UNREADABLE,
                  "unreadable output: over " + (MAX_OUTPUT >> 20) + " MiB"));
        }
        if (!ended) {
          process.descendants().forEach(children::add);
          if (System.nanoTime() - started > timeout.toNanos()) {
            return Optional.of(
                Observation.failed(
                    Difference.Kind.HANG,
                    "hung: did not end in " + Report.seconds(timeout) + " s"));
          }
        }
      }
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of(new Observation.Skipped("interrupted"));
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(children::add);
      }
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Replaces each {@code {}} by the first parameter, quoted to suit the quotes around it. */
  private static String withParameter(String line) {
    StringBuilder script = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (line.startsWith("{}", i)) {
        script.append(quote == '"' ? "${1}" : quote == '\'' ? "'\"$1\"'" : "\"$1\"");
        i++;
      } else if (c == '\\' && quote != '\'' && i + 1 < line.length()) {
        script.append(c).append(line.charAt(++i));
      } else {
        if (c == quote) {
          quote = 0;
        } else if (quote == 0 && (c == '"' || c == '\'')) {
          quote = c;
        }
        script.append(c);
      }
    }
    return script.toString();
  }
}
