package imp.cli.io;

import imp.frontend.text.LineIndex;
import imp.frontend.text.Misreading;
import imp.frontend.text.Source;
import imp.opt.analysis.StuckLoops;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The three standard streams. Text is written as UTF-8, whatever the locale. */
public final class Terminal {
  private static final int FLUSH_MILLIS = 50;

  private final InputStream in;
  private final OutputBuffer out;
  private final PrintStream err;
  private final boolean interactive;
  private Optional<Thread> flusher = Optional.empty();

  /** {@code interactive} says that the output goes to a terminal. */
  public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this.interactive = interactive;
    this.in = in;
    this.out = new OutputBuffer(out);
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
  }

  public InputStream in() {
    return in;
  }

  /** Standard output, for a command that writes bytes and flushes them itself. */
  public OutputStream out() {
    return out;
  }

  /** Whether a person is watching. */
  public boolean isInteractive() {
    return interactive;
  }

  /** A writer to standard output, which must be flushed before anything else is printed. */
  Writer newWriter() {
    return new OutputStreamWriter(out, StandardCharsets.UTF_8);
  }

  public void print(String text) {
    try {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void println(String line) {
    print(line + "\n");
  }

  /**
   * Prints a line of a running program. A write for each line would be slow, so a thread flushes
   * what has gathered, soon enough for a prompt or a progress report to be seen.
   */
  public void printSoon(String line) {
    println(line);
    startFlusher();
  }

  /** Does the same for a part of a line. */
  public void printPartSoon(String text) {
    print(text);
    startFlusher();
  }

  /** Does the same for an integer, and allocates nothing. */
  public void printSoon(long value) {
    try {
      out.writeLine(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    startFlusher();
  }

  private void startFlusher() {
    if (flusher.isEmpty()) {
      Thread thread = new Thread(this::flushRegularly, "imp-flush");
      thread.setDaemon(true);
      thread.start();
      flusher = Optional.of(thread);
    }
  }

  /** The text in colour, if a person is watching and has not asked for none. */
  public String accent(String text) {
    boolean colours =
        interactive
            && !text.isEmpty()
            && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(System.getenv("TERM"));
    return colours ? "\u001b[36m" + text + "\u001b[0m" : text;
  }

  /** Replaces the last status line, if a person is watching. */
  public void status(String line) {
    if (interactive) {
      err.print("\r" + line + "\u001b[K");
    }
  }

  /** Says why a run stopped, if it did, after all that it has written. */
  public void explain(Outcome outcome, Source source, Limits limits) {
    flush();
    if (outcome instanceof Outcome.Stopped stopped) {
      error(source.describe(stopped.at(), OutcomeText.message(stopped, limits)));
    }
    listCalls(outcome, source);
  }

  /** Lists the calls that were active when the run stopped, if any were. */
  public void listCalls(Outcome outcome, Source source) {
    if (outcome instanceof Outcome.Stopped stopped && stopped.calls().depth() > 0) {
      stopped.calls().describe(new LineIndex(source)).forEach(line -> error("  " + line));
    }
  }

  /** If the run hit a limit in a loop that cannot end, says so. */
  public void noteStuckLoop(Outcome outcome, Source source, Supplier<List<StuckLoops.Span>> loops) {
    if (outcome instanceof Outcome.HitLimit hit) {
      loops.get().stream()
          .filter(loop -> loop.start() <= hit.at() && hit.at() <= loop.end())
          .findFirst()
          .ifPresent(loop -> error(source.describe(loop.start(), StuckLoops.NOTE)));
    }
  }

  /** Warns of each likely misreading, unless a name among the inputs shows that it was meant. */
  public void warn(List<Misreading> misreadings, Source source, Set<String> inputs) {
    if (!misreadings.isEmpty()) {
      LineIndex lines = new LineIndex(source);
      for (Misreading found : misreadings) {
        if (found.appliesWith(inputs)) {
          error(lines.describe(found.at(), "warning: " + found.message()));
        }
      }
    }
  }

  public void error(String message) {
    err.print(message + "\n");
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void finish() {
    if (flusher.isPresent()) {
      flusher.get().interrupt();
    }
    flush();
  }

  private void flushRegularly() {
    try {
      while (true) {
        Thread.sleep(FLUSH_MILLIS);
        out.flush();
      }
    } catch (InterruptedException | IOException e) {
      // The command has finished, or will meet the same failure when it next writes.
    }
  }
}
