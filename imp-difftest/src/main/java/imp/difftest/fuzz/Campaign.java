package imp.difftest.fuzz;

import imp.difftest.compare.CannotTest;
import imp.difftest.compare.Finding;
import imp.difftest.generate.CaseSource;
import imp.frontend.core.DeepStack;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Tries generated cases on several threads. Results are taken in the order of the cases, so the
 * summary and the first finding do not depend on the number of threads.
 */
public record Campaign(CaseSource generator, EngineSelection selection, int jobs, Shard shard) {
  public Campaign(CaseSource generator, EngineSelection selection, int jobs) {
    this(generator, selection, jobs, Shard.WHOLE);
  }

  /** How many cases each thread may be ahead of the oldest one that is unfinished. */
  private static final int LEAD = 256;

  /** How a campaign ended. The finding is not yet reduced, and is the last program counted. */
  public record Result(CampaignSummary summary, Optional<Finding> finding) {}

  /** Runs until a finding, an interrupt, {@code count} cases or the end of the time. */
  public Result run(long count, Duration time, Consumer<CampaignSummary> progress) {
    return resume(new CampaignSummary(), count, time, progress);
  }

  /** Goes on after the cases that the summary has counted, and adds to it. */
  Result resume(
      CampaignSummary summary, long total, Duration time, Consumer<CampaignSummary> progress) {
    long started = System.nanoTime();
    long count = shard.share(total);
    Deque<Future<CaseResult>> pending = new ArrayDeque<>();
    ExecutorService pool = Executors.newFixedThreadPool(jobs, DeepStack::new);
    try {
      while (summary.programs() < count
          && System.nanoTime() - started < time.toNanos()
          && !Thread.currentThread().isInterrupted()) {
        while (pending.size() < jobs * LEAD && summary.programs() + pending.size() < count) {
          long index = shard.index(summary.programs() + pending.size());
          pending.add(pool.submit(() -> CaseResult.of(generator, selection, index)));
        }
        CaseResult result = pending.remove().get();
        summary.add(result);
        progress.accept(summary);
        if (result.finding().isPresent()) {
          return new Result(summary, result.finding());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof CannotTest cause) {
        throw cause;
      }
      throw new IllegalStateException(
          "case " + shard.index(summary.programs()) + " of seed " + generator.seed(), e.getCause());
    } finally {
      pending.forEach(future -> future.cancel(false));
      stop(pool);
    }
    return new Result(summary, Optional.empty());
  }

  /**
   * Lets running cases finish if they soon do, as an interrupt would end a persistent engine. Waits
   * for the threads even after an interrupt, as they may have child processes to end.
   */
  private static void stop(ExecutorService pool) {
    boolean interrupted = false;
    pool.shutdown();
    try {
      pool.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    pool.shutdownNow();
    try {
      pool.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
