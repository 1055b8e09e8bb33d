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
  /** Many short runs are as hot as one long one, so after so many a run begins in compiled code. */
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
    Observables goal = Observables.ofRun(program.variables(), limits);
    Lazy<Engine> engine =
        engines.computeIfAbsent(
            new Key(goal.countsFuel(), goal.maxBits(), kind),
            key ->
                new Lazy<>(() -> ProgramOptimiser.engine(program, goal, kind, RunListener.NONE)));
    return engine.isMade()
        ? engine.get()
        : request -> new Deadline(limits.time()).run(engine, request);
  }
}
