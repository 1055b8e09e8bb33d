package imp.jit.build;

import imp.jit.ir.Region;
import imp.vm.flow.RegisterCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The globals that a graph shares with procedures. Their slots are always up to date.
 *
 * @param cached those whose values the graph also keeps, and loads again after a call that may
 *     change them. Any other is read from its slot at each use.
 */
record SharedGlobals(BitSet all, List<Integer> cached) {
  /** A region that makes no calls treats globals like any other variables. */
  static final SharedGlobals NONE = new SharedGlobals(new BitSet(), List.of());

  /** Keeps the globals that the region uses in loops. */
  static SharedGlobals of(Linkage linkage, Region region) {
    RegisterCode code = linkage.code();
    List<Integer> cached = new ArrayList<>();
    if (linkage.facts().loops(region.start(), region.end()) > 0) {
      for (int register : code.variablesByUse(region.start(), region.end())) {
        if (code.globals().get(register)
            && code.names().containsKey(register)
            && linkage.global(register).width() == Width.WORD) {
          cached.add(register);
        }
      }
    }
    return new SharedGlobals(code.globals(), cached);
  }
}
