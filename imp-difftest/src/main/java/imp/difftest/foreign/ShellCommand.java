package imp.difftest.foreign;

import imp.difftest.compare.CannotTest;
import imp.difftest.compare.Difference;
import imp.difftest.compare.Observation;
import imp.frontend.text.Decoding;
import imp.frontend.text.SafeText;
import imp.semantics.run.OutcomeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
  private static final int MAX_COMPLAINT = 200;

  /** The exit codes for SIGHUP, SIGINT and SIGTERM, which may have been sent to us as well. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

  /** How long such a signal may take to become an interrupt of this thread. */
  private static final int SIGNAL_MILLIS = 500;

  /** The shell variable for the file. Unlike {@code $1}, it is the same in a shell function. */
  private static final String FILE = "imp_program_file";

  private final String script;
  private final Duration timeout;

  ShellCommand(String line, Duration timeout) {
    if (!line.contains("{}")) {
      throw new CannotTest(
          "the command " + SafeText.quoted(line) + " needs {} where the file goes");
    }
    this.script = "unset " + FILE + "; " + FILE + "=$1; " + withVariable(line);
    this.timeout = timeout;
  }

  /** Runs the command on a temporary file, and gives what it printed to {@code reader}. */
  Observation run(String fileName, String contents, Function<String, Observation> reader) {
    try {
      try {
        return runInDirectory(fileName, contents, reader);
      } catch (IOException e) {
        // A signal can also end the process that starts the command.
        Thread.sleep(SIGNAL_MILLIS);
        throw new CannotTest("the command cannot be run: " + e.getMessage());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Observation.Skipped("interrupted");
    }
  }

  private Observation runInDirectory(
      String fileName, String contents, Function<String, Observation> reader)
      throws IOException, InterruptedException {
    Path directory = Files.createTempDirectory("imp-");
    try {
      return runOn(Files.writeString(directory.resolve(fileName), contents), reader);
    } finally {
      try (Stream<Path> paths = Files.walk(directory)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      }
    }
  }

  private Observation runOn(Path file, Function<String, Observation> reader)
      throws IOException, InterruptedException {
    Path out = file.resolveSibling("stdout");
    Path err = file.resolveSibling("stderr");
    int status;
    try (ProcessGroup group =
        ProcessGroup.start(List.of("sh", "-c", script, "sh", file.toString()), out, err)) {
      Optional<Observation> failure = await(group, out, err);
      if (failure.isPresent()) {
        return failure.get();
      }
      status = group.exitCode();
    }
    if (status == 0) {
      return reader.apply(Decoding.decode(Files.readAllBytes(out)));
    }
    if (SIGNALLED.contains(status)) {
      Thread.sleep(SIGNAL_MILLIS);
    }
    String complaint = complaint(err);
    if (status == NOT_FOUND || status == NOT_EXECUTABLE) {
      throw new CannotTest("the command cannot be run: " + complaint);
    }
    return Observation.failed(
        Difference.Kind.CRASH, "crashed with exit code " + status + ": " + complaint);
  }

  /** Waits for the command to end, unless it takes too long or prints too much. */
  private Optional<Observation> await(ProcessGroup group, Path out, Path err)
      throws IOException, InterruptedException {
    long started = System.nanoTime();
    while (true) {
      boolean ended = group.endsWithin(POLL_MILLIS);
      if (Files.size(out) + Files.size(err) > MAX_OUTPUT) {
        return Optional.of(
            Observation.failed(
                Difference.Kind.UNREADABLE,
                "unreadable output: over " + (MAX_OUTPUT >> 20) + " MiB"));
      }
      if (ended) {
        return Optional.empty();
      }
      if (System.nanoTime() - started > timeout.toNanos()) {
        return Optional.of(
            Observation.failed(
                Difference.Kind.HANG,
                "hung: did not end in " + OutcomeText.seconds(timeout) + " s"));
      }
    }
  }

  /** The start of the last line that the command wrote to standard error. */
  private static String complaint(Path err) throws IOException {
    int[] start =
        Decoding.decode(Files.readAllBytes(err))
            .strip()
            .lines()
            .reduce((first, last) -> last)
            .orElse("no message")
            .codePoints()
            .limit(MAX_COMPLAINT)
            .toArray();
    return SafeText.of(new String(start, 0, start.length));
  }

  /** Replaces each {@code {}} by the variable, quoted to suit the quotes around it. */
  private static String withVariable(String line) {
    String value = "${" + FILE + "}";
    StringBuilder script = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (line.startsWith("{}", i)) {
        script.append(
            quote == '"' ? value : quote == '\'' ? "'\"" + value + "\"'" : '"' + value + '"');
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
