package imp.verify.smt;

import java.time.Duration;

/**
 * The end of a span of {@code millis} that began when {@link System#nanoTime} was {@code start}.
 */
public record TimeBudget(long start, long millis) {
  public static TimeBudget after(Duration time) {
    return new TimeBudget(System.nanoTime(), Math.max(1, time.toMillis()));
  }

  /** This deadline, or the given time from now if that is sooner. */
  public TimeBudget within(Duration time) {
    return after(Duration.ofMillis(Math.min(millisLeft(), time.toMillis())));
  }

  /** No time is left to a thread that is interrupted. */
  public long millisLeft() {
    return Thread.currentThread().isInterrupted()
        ? 0
        : Math.max(0, millis - (System.nanoTime() - start) / 1_000_000);
  }

  public boolean isOver() {
    return millisLeft() == 0;
  }

  /** The time that is left, up to a limit. */
  public Duration upTo(long limitMillis) {
    return Duration.ofMillis(Math.min(millisLeft(), limitMillis));
  }
}
