package imp.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Starts shell scripts and watches processes. The caller's {@code @Timeout} bounds each wait. */
final class Processes {
  private Processes() {}

  /** A script that stops at its first failure, and runs this JVM's Java. */
  static ProcessBuilder shell(Path directory, String script, String... args) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of("sh", "-ec", script, "sh"), Stream.of(args)).toList());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder.directory(directory.toFile());
  }

  /** Waits for another process to write a line to the file. */
  static String awaitLine(Path file) throws IOException, InterruptedException {
    while (!Files.exists(file) || !Files.readString(file).endsWith("\n")) {
      Thread.sleep(10);
    }
    return Files.readString(file);
  }

  static void awaitEnd(String pid) throws InterruptedException {
    // A process that has ended has no command, even if nobody has collected its exit status.
    while (ProcessHandle.of(Long.parseLong(pid.strip()))
        .flatMap(child -> child.info().command())
        .isPresent()) {
      Thread.sleep(10);
    }
  }
}
