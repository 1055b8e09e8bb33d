package imp.jit.build;

import imp.jit.ir.Region;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The globals that a graph shares with procedures. Their slots are always up to date.
 *
 * @param cached those whose values the graph also keeps, and loads again after a call that may
 *     change them. Any other is one of the {@link FixedGlobals}, or is read from its slot at each
 *     use.
 */
record SharedGlobals(BitSet all, List<Integer> cached) {
  /** A region that makes no calls treats globals like any other variables. */
  static final SharedGlobals NONE = new SharedGlobals(new BitSet(), List.of());

  /**
   * A region with loops keeps the globals that it uses, and the global arrays of the callees that
   * it may inline.
   */
  static SharedGlobals of(Linkage linkage, Region region) {
    RegisterCode code = linkage.code();
    Set<Integer> cached = new LinkedHashSet<>();
    if (linkage.facts().loops(region.start(), region.end()) > 0) {
      collect(linkage, region, false, cached);
      for (int i = region.start(); i < region.end(); i++) {
        if (code.get(i) instanceof Statement.Call call && Inlining.isSmall(code.callee(call))) {
          collect(
              linkage,
              new Region(code.callee(call).start(), code.callee(call).end()),
              true,
              cached);
        }
      }
    }
    return new SharedGlobals(code.globals(), List.copyOf(cached));
  }

  private static void collect(
      Linkage linkage, Region region, boolean onlyBoxes, Set<Integer> cached) {
    RegisterCode code = linkage.code();
    for (int register : code.variablesByUse(region.start(), region.end())) {
      if (code.globals().get(register)
          && code.names().containsKey(register)
          && linkage.global(register).width() == Width.WORD
          && !linkage.fixedGlobals().has(register)
          && (!onlyBoxes || linkage.global(register).isBox())) {
        cached.add(register);
      }
    }
  }
}
