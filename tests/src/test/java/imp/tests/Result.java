package imp.tests;

import imp.cli.Cli;
import imp.cli.io.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What a command wrote, and how it ended. */
record Result(int exitCode, String out, String err) {
  /** Runs the command line inside this JVM. */
  static Result imp(String... args) {
    return imp(InputStream.nullInputStream(), List.of(args));
  }

  static Result imp(String stdin, List<String> args) {
    return imp(new ByteArrayInputStream(stdin.getBytes(StandardCharsets.UTF_8)), args);
  }

  static Result imp(InputStream stdin, List<String> args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode = Cli.execute(args.toArray(String[]::new), new Terminal(stdin, out, err, false));
    return new Result(
        exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Waits for a process whose output is small. */
  static Result of(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), out, err);
  }
}
