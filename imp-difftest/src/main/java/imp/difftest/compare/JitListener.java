package imp.difftest.compare;

import imp.jit.ir.GraphListener;
import imp.vm.machine.RunListener;

/** Hears both what a run does and what the JIT's passes make of its code. */
public interface JitListener extends RunListener, GraphListener {
  JitListener DEAF = (pass, graph) -> {};
}
