package imp.difftest.timing;

import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.semantics.run.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How long one engine takes on one case.
 *
 * @param compile the time to make the engine from the verified program, for the first time
 * @param runs the time of each run after the warm-up, shortest first
 * @param last what the last run did, or else the first run whose result differed from those before
 *     it
 */
public record Timing(
    EngineKind engine, Duration compile, List<Duration> runs, Observation.Ran last) {
  private static final Duration WARM_UP = Duration.ofMillis(500);
  private static final Duration MEASUREMENT = Duration.ofSeconds(1);
  private static final int MIN_RUNS = 5;
  private static final int MAX_RUNS = 10_000;

  /** Warms up, then times {@code count} runs, or by default at least five and a second's worth. */
  public static Timing measure(TestCase test, EngineKind kind, Optional<Integer> count) {
    long started = System.nanoTime();
    Engine engine = Engines.of(test.program(), kind);
    Duration compile = since(started);
    started = System.nanoTime();
    Observation.Ran first = test.runOn(engine);
    Observation.Ran last = first;
    while (isSteady(first, last) && since(started).compareTo(WARM_UP) < 0) {
      last = test.runOn(engine);
    }
    List<Duration> runs = new ArrayList<>();
    started = System.nanoTime();
    while (isSteady(first, last)
        && runs.size()
            < count.orElse(since(started).compareTo(MEASUREMENT) < 0 ? MAX_RUNS : MIN_RUNS)) {
      long before = System.nanoTime();
      last = test.runOn(engine);
      runs.add(since(before));
    }
    return new Timing(kind, compile, runs.stream().sorted().toList(), last);
  }

  public Duration median() {
    return runs.get(runs.size() / 2).plus(runs.get((runs.size() - 1) / 2)).dividedBy(2);
  }

  public Duration fastest() {
    return runs.get(0);
  }

  public Duration slowest() {
    return runs.get(runs.size() - 1);
  }

  public double speedUpOver(Timing other) {
    return (double) other.median().toNanos() / Math.max(1, median().toNanos());
  }

  private static boolean isSteady(Observation.Ran first, Observation.Ran last) {
    return last.equals(first) && !Verdict.isCutShort(last);
  }

  private static Duration since(long started) {
    return Duration.ofNanos(System.nanoTime() - started);
  }
}
