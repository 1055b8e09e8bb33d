package imp.vm.machine;

import imp.frontend.run.Engine;
import imp.frontend.run.Outcome;
import imp.frontend.run.Request;

/** The engine {@code interp}: the {@link Machine} with no compiled code. */
public record Interpreter(Executable executable, Probe probe) implements Engine {
  @Override
  public Outcome run(Request request) {
    return new Machine(executable, request, Machine.SLICE, probe).run(Tier.NONE);
  }
}
