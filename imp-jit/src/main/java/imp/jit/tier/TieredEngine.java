package imp.jit.tier;

import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.vm.machine.Executable;
import imp.vm.machine.Machine;
import imp.vm.machine.RunListener;
import imp.vm.machine.Tier;
import java.util.function.Supplier;

/**
 * The engines {@code jit} and {@code auto}: the {@link Machine} with generated code as its tier.
 */
public final class TieredEngine implements Engine {
  private final Executable executable;
  private final Supplier<CodeCache> cache;
  private final Tuning tuning;
  private final RunListener probe;
  private final boolean startsHot;

  private TieredEngine(
      Executable executable,
      Supplier<CodeCache> cache,
      Tuning tuning,
      RunListener probe,
      boolean startsHot) {
    this.probe = probe;
    this.executable = executable;
    this.cache = cache;
    this.tuning = tuning;
    this.startsHot = startsHot;
  }

  /** Runs compiled code from the first statement on. */
  public static Engine eager(
      Executable executable, CodeCache cache, Tuning tuning, RunListener probe) {
    return new TieredEngine(executable, () -> cache, tuning, probe, true);
  }

  /** Interprets until the run is hot, and only then asks for the cache. */
  public static Engine lazy(
      Executable executable, Supplier<CodeCache> cache, Tuning tuning, RunListener probe) {
    return new TieredEngine(executable, cache, tuning, probe, false);
  }

  @Override
  public Outcome run(Request request) {
    Machine machine = new Machine(executable, request, tuning.slice(), probe);
    if (!machine.frame().registers().allowsAllWords()) {
      return machine.run(Tier.NONE);
    }
    return machine.run(
        startsHot
            ? new CompiledTier(
                machine, cache.get(), new Tuning(tuning.methodBytes(), tuning.slice(), 0))
            : new WarmUp(machine));
  }

  private final class WarmUp implements Tier {
    private final Machine machine;
    private Tier current = Tier.NONE;

    WarmUp(Machine machine) {
      this.machine = machine;
    }

    @Override
    public int enter(int statement) {
      return current.enter(statement);
    }

    @Override
    public void pulse() {
      if (!(current instanceof CompiledTier)) {
        current = new CompiledTier(machine, cache.get(), tuning);
      }
      current.pulse();
    }
  }
}
