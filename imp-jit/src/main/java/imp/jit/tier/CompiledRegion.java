package imp.jit.tier;

import imp.vm.machine.Frame;

/** What each generated class implements. */
public interface CompiledRegion {
  /** Runs from one of the region's entries, and returns an {@link Exit} code. */
  int run(Frame frame, int entry);
}
