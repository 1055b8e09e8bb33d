package imp.semantics.run;

import imp.frontend.core.DeepStack;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** The time limit of a run, counted from before its program is read, optimised and compiled. */
public final class Deadline {
  /**
   * Even a tiny program takes a while in a JVM that has just started, and should still get to run.
   */
  private static final Duration LEAST_TO_PREPARE = Duration.ofMillis(500);

  private static final Duration LEAST_TO_RUN = Duration.ofMillis(100);

  private final long started = System.nanoTime();
  private final Duration time;

  public Deadline(Duration time) {
    this.time = time;
  }

  /**
   * Does work that never looks at the clock, on a {@link DeepStack} that is left behind if need be.
   *
   * @throws Stop at position 0, if the time runs out or this thread is interrupted
   */
  public <T> T await(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    new DeepStack(task).start();
    try {
      return task.get(
          Math.max(time.toNanos(), LEAST_TO_PREPARE.toNanos()) - elapsed(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new Stop(Reason.Limit.TIME, 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Stop(Reason.Limit.INTERRUPTED, 0);
    } catch (ExecutionException e) {
      throw DeepStack.unwrap(e);
    }
  }

  /** Makes an engine and runs it, both within the time that is left. */
  public Outcome run(Supplier<Engine> maker, Request request) {
    Engine engine;
    try {
      engine = await(maker);
    } catch (Stop stop) {
      return stop.outcome(request.initial());
    }
    return engine.run(request.withLimits(request.limits().withTime(left())));
  }

  /** The time for the run itself. */
  public Duration left() {
    return time.equals(Limits.FOREVER)
        ? time
        : Duration.ofNanos(
            Math.max(time.toNanos() - elapsed(), Math.min(time.toNanos(), LEAST_TO_RUN.toNanos())));
  }

  private long elapsed() {
    return System.nanoTime() - started;
  }
}
