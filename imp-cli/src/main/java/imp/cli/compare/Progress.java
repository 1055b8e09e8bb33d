package imp.cli.compare;

import imp.cli.io.Terminal;
import java.util.Locale;

/**
 * The count and pace of a campaign, on standard error. Only a terminal sees them as they change.
 */
final class Progress {
  private static final long INTERVAL_NANOS = 200_000_000;

  private final Terminal terminal;
  private final long started = System.nanoTime();
  private long shown = started;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  void update(long programs) {
    if (System.nanoTime() - shown > INTERVAL_NANOS) {
      shown = System.nanoTime();
      terminal.status(line(programs));
    }
  }

  void finish(long programs) {
    terminal.status("");
    terminal.error(line(programs));
  }

  private String line(long programs) {
    double seconds = (System.nanoTime() - started) / 1e9;
    return String.format(
        Locale.ROOT, "%d programs in %.1f s, %.0f a second", programs, seconds, programs / seconds);
  }
}
