package imp.frontend.core;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * A thread whose stack is deep enough for any tree that the parser accepts. Each pass enters
 * through {@link #call}, and can then recurse as plainly as the papers do, whichever thread called
 * it.
 */
public final class DeepStack extends Thread {
  /** The deepest nesting of blocks, parentheses and prefix operators that a program may have. */
  public static final int MAX_NESTING = 10_000;

  /** This reserves addresses. Memory is used only as deep as the recursion goes. */
  private static final long STACK_BYTES = 256L << 20;

  public DeepStack(Runnable work) {
    super(null, work, "imp", STACK_BYTES);
    setDaemon(true);
  }

  public static void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /** Does the work on a deep stack and waits for it. An interrupt is passed on to the work. */
  public static <T> T call(Supplier<T> work) {
    if (currentThread() instanceof DeepStack) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread worker = new DeepStack(task);
    worker.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
          worker.interrupt();
        }
      }
    } catch (ExecutionException e) {
      throw unwrap(e);
    } finally {
      if (interrupted) {
        currentThread().interrupt();
      }
    }
  }

  /** The failure of another thread, for this one to throw. An error is thrown at once. */
  public static RuntimeException unwrap(ExecutionException e) {
    if (e.getCause() instanceof Error error) {
      throw error;
    }
    return e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
  }
}
