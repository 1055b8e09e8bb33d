package imp.embed.pipeline;

import imp.opt.passes.Observables;
import imp.semantics.run.Deadline;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.vm.machine.RunListener;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** The engines of a program that is run many times, with any limits and from any thread. */
public final class EngineCache implements Function<Limits, Engine> {
  /**
   * From this many runs on, each begins in compiled code, as many short runs add up to a long one.
   */
  private static final int WARM_RUNS = 100;

  /** What decides which code a run needs. */
  private record Key(boolean countsFuel, OptionalInt maxBits, EngineKind kind) {}

  private final Program program;
  private final Map<Key, Lazy<Engine>> engines = new ConcurrentHashMap<>();
  private final AtomicInteger runs = new AtomicInteger();

  public EngineCache(Program program) {
    this.program = program;
  }

  @Override
  public Engine apply(Limits limits) {
    EngineKind kind =
        runs.get() < WARM_RUNS && runs.incrementAndGet() < WARM_RUNS
            ? EngineKind.AUTO
            : EngineKind.JIT;
    Observables observed = Observables.ofRun(program.variables(), limits);
    Lazy<Engine> engine =
        engines.computeIfAbsent(
            new Key(observed.countsFuel(), observed.maxBits(), kind),
            key ->
                new Lazy<>(
                    () -> ProgramOptimiser.engine(program, observed, kind, RunListener.NONE)));
    return engine.isMade()
        ? engine.get()
        : request -> new Deadline(limits.time()).run(engine, request);
  }
}
