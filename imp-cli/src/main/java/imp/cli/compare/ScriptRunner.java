package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.difftest.suite.Expectation;
import imp.difftest.suite.Mark;
import imp.semantics.run.ExitCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;

/**
 * Runs scripts as {@code imp run} does, and so takes any program and any option that it takes.
 *
 * @param commandLine runs one command line of {@code imp}, and gives its exit code
 * @param timeout the seconds that a run may take, unless its script says otherwise
 */
record ScriptRunner(ToIntBiFunction<String[], Terminal> commandLine, BigDecimal timeout) {
  private static final int MAX_OUTPUT = 64 << 20;

  /** Writing expectations can move the lines that they speak of, but then they settle. */
  private static final int MAX_REWRITES = 3;

  /** Keeps what a run prints, up to a limit. */
  private static final class Capture extends OutputStream {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] b, int offset, int length) throws IOException {
      if (bytes.size() + length > MAX_OUTPUT) {
        throw new IOException("the output is over " + (MAX_OUTPUT >> 20) + " MiB");
      }
      bytes.write(b, offset, length);
    }

    String text() {
      return bytes.toString(StandardCharsets.UTF_8);
    }
  }

  /** Checks the script's expectations on one of our engines. */
  Mark mark(ScriptFile file, List<String> options) {
    if (Thread.currentThread().isInterrupted()) {
      return Mark.skipped("interrupted");
    } else if (file.expectation().isEmpty()) {
      return Mark.error("it expects nothing; --update writes what it does");
    }
    Optional<String> departure = file.expectation().get().departure(run(file, options));
    return Thread.currentThread().isInterrupted()
        ? Mark.skipped("interrupted")
        : departure.map(Mark::failed).orElse(Mark.PASSED);
  }

  /** Makes the script expect what the reference engine does, and says whether that changed it. */
  boolean update(ScriptFile script, Terminal terminal) {
    ScriptFile file = script;
    for (int rewrites = 0; rewrites < MAX_REWRITES; rewrites++) {
      Expectation seen = run(file, file.onOracle());
      if (Thread.currentThread().isInterrupted() || file.expectation().equals(Optional.of(seen))) {
        return rewrites > 0;
      } else if (seen.exitCode() > ExitCode.LIMIT
          || seen.error()
              .filter(e -> e.contains("(--timeout ") || e.startsWith("imp: "))
              .isPresent()) {
        throw Failure.badInput(
            file.name()
                + ": left as it is, as its run ends with: "
                + seen.error().orElse("no message"));
      }
      file.replace(file.script().expecting(seen));
      file = ScriptFile.read(file.name(), terminal);
    }
    return true;
  }

  private Expectation run(ScriptFile file, List<String> options) {
    String name = file.name().startsWith("-") ? "./" + file.name() : file.name();
    List<String> words = new ArrayList<>(List.of("run", name, "--timeout=" + timeout));
    words.addAll(file.script().arguments());
    words.addAll(options);
    Capture out = new Capture();
    Capture err = new Capture();
    InputStream in =
        new ByteArrayInputStream(file.script().stdin().getBytes(StandardCharsets.UTF_8));
    int exitCode =
        commandLine.applyAsInt(words.toArray(String[]::new), new Terminal(in, out, err, false));
    return Expectation.seen(name, out.text(), err.text(), exitCode);
  }
}
