package imp.cli.compare;

import imp.cli.io.Terminal;
import imp.frontend.text.SafeText;
import java.util.Locale;

/** What a long command is doing, on standard error. Only a terminal sees it as it changes. */
final class Progress {
  private static final long INTERVAL_NANOS = 200_000_000;

  private final Terminal terminal;
  private final long started = System.nanoTime();
  private long shown = started;
  private char topic;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  /** A line of the same kind as the last is shown only if that has been there for a while. */
  synchronized void show(String line) {
    if (line.charAt(0) != topic || isDue()) {
      topic = line.charAt(0);
      shown = System.nanoTime();
      terminal.status(SafeText.of(line));
    }
  }

  synchronized void update(long programs) {
    if (isDue()) {
      show(line(programs));
    }
  }

  void finish(long programs) {
    terminal.status("");
    terminal.error(line(programs));
  }

  private boolean isDue() {
    return System.nanoTime() - shown > INTERVAL_NANOS;
  }

  private String line(long programs) {
    double seconds = (System.nanoTime() - started) / 1e9;
    return String.format(
        Locale.ROOT, "%d programs in %.1f s, %.0f a second", programs, seconds, programs / seconds);
  }
}
