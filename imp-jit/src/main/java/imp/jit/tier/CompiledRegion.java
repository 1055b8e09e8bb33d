package imp.jit.tier;

import imp.vm.machine.RunState;

/** What each generated class implements. */
public interface CompiledRegion {
  /** Runs from one of the region's entries, and returns an {@link Exit} code. */
  int run(RunState frame, int entry);
}
