package imp.difftest.suite;

import imp.frontend.core.DeepStack;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Stream;

/** Does independent pieces of work on several threads. */
public final class Parallel {
  private Parallel() {}

  /**
   * The results, in the order of the items. An interrupt is passed on to the work, which is still
   * done for each item, and is expected to give up at once.
   */
  public static <T, R> List<R> map(List<T> items, int jobs, Function<T, R> work) {
    List<FutureTask<R>> tasks =
        items.stream().map(item -> new FutureTask<>(() -> work.apply(item))).toList();
    // A task that another thread has begun returns at once.
    List<Thread> threads =
        Stream.<Thread>generate(() -> new DeepStack(() -> tasks.forEach(FutureTask::run)))
            .limit(Math.min(jobs, items.size()))
            .toList();
    threads.forEach(Thread::start);
    boolean interrupted = false;
    List<R> results = new ArrayList<>();
    try {
      while (results.size() < tasks.size()) {
        try {
          results.add(tasks.get(results.size()).get());
        } catch (InterruptedException e) {
          interrupted = true;
          threads.forEach(Thread::interrupt);
        }
      }
      return results;
    } catch (ExecutionException e) {
      tasks.forEach(task -> task.cancel(true));
      throw DeepStack.unwrap(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
