package imp.vm.machine;

import imp.semantics.run.Engine;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;

/** The engine {@code interp}: the {@link Machine} with no compiled code. */
public record Interpreter(Executable executable, RunListener listener) implements Engine {
  @Override
  public Outcome run(Request request) {
    return new Machine(executable, request, Machine.SLICE, listener).run(Tier.NONE);
  }
}
