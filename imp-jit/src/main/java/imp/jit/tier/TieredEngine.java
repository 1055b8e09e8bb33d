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
 * The engines {@code jit} and {@code auto}: the {@link Machine} with compiled code as its tier.
 *
 * @param isEager whether to run compiled code from the first statement on. If not, the cache is
 *     asked for only once the run is hot.
 */
public record TieredEngine(
    Executable executable,
    Supplier<CodeCache> cache,
    int slice,
    RunListener listener,
    boolean isEager)
    implements Engine {
  @Override
  public Outcome run(Request request) {
    Machine machine = new Machine(executable, request, slice, listener);
    return machine.run(
        isEager ? new CompiledTier(machine, cache.get(), true) : new WarmUp(machine, cache));
  }

  /** Stands in for the compiled tier until the first pulse. */
  private static final class WarmUp implements Tier {
    private final Machine machine;
    private final Supplier<CodeCache> cache;
    private Tier current = Tier.NONE;

    WarmUp(Machine machine, Supplier<CodeCache> cache) {
      this.machine = machine;
      this.cache = cache;
    }

    @Override
    public int enter(int statement) {
      return current.enter(statement);
    }

    @Override
    public void pulse(int statement) {
      if (current == Tier.NONE) {
        machine.listener().begins(RunListener.Activity.PLANNING);
        current = new CompiledTier(machine, cache.get(), false);
      }
      current.pulse(statement);
    }
  }
}
