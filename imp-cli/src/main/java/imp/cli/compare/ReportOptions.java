package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Json;
import imp.cli.io.OutputFiles;
import imp.cli.io.Terminal;
import imp.difftest.suite.MarkSheet;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that ask for results in a form that a program reads. */
final class ReportOptions {
  @Option(names = "--json", order = 11, description = "Write the results as one JSON object.")
  boolean json;

  @Option(
      names = "--junit",
      order = 12,
      paramLabel = "FILE",
      description = "Write JUnit XML, with a test suite for each engine.")
  Optional<Path> junit = Optional.empty();

  @Option(
      names = "--csv",
      order = 13,
      paramLabel = "FILE",
      description = "Write a mark sheet, with a row for each engine.")
  Optional<Path> csv = Optional.empty();

  boolean asksForAny() {
    return json || junit.isPresent() || csv.isPresent();
  }

  /** Refuses, before the work is done, a file that could not be written after it. */
  void check() {
    for (Path file : Stream.concat(junit.stream(), csv.stream()).toList()) {
      if (Files.isDirectory(file)) {
        throw Failure.badInput(file + ": is not a file that can be written");
      } else if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
        throw Failure.badInput(file + ": its directory does not exist");
      }
    }
  }

  /** Writes the last line or the JSON, and the files. Returns the exit code. */
  int finish(MarkSheet sheet, Conclusion conclusion, Terminal terminal) {
    return finish(sheet, conclusion, out -> {}, terminal);
  }

  /** The same, with further fields for the JSON object. */
  int finish(MarkSheet sheet, Conclusion conclusion, Json.Part fields, Terminal terminal) {
    if (json) {
      new Json(terminal).finish(out -> JsonReport.write(sheet, conclusion, fields, out));
    } else if (!conclusion.line().isEmpty()) {
      terminal.println(conclusion.line());
    }
    // An interrupted thread cannot write to a file's channel.
    boolean interrupted = Thread.interrupted();
    try {
      junit.ifPresent(file -> save(file, JunitReport.of(sheet)));
      csv.ifPresent(file -> save(file, CsvReport.of(sheet)));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return conclusion.exitCode();
  }

  private static void save(Path file, String text) {
    OutputFiles.replace(file, text.getBytes(StandardCharsets.UTF_8));
  }
}
