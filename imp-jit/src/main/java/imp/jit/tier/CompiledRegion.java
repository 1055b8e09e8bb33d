package imp.jit.tier;

import imp.frontend.core.DeepStack;
import imp.jit.build.Linkage;
import imp.jit.codegen.CompiledCode;
import imp.jit.codegen.ExitTable;
import imp.jit.ir.Region;
import java.util.List;

/**
 * A region, compiled and loaded.
 *
 * @param regions the region, and then the procedures that were compiled with it
 * @param localWords the most words that the locals of one method take
 * @param fuelReserve the code needs more fuel than this
 * @param longest the most statements in one of the regions
 * @param bits no integer that the code computes in JVM locals has more bits in its magnitude. It
 *     does not test the size limit, so it runs only where that limit is no lower.
 * @param bigVariables the registers that it takes to be too large for JVM locals
 * @param fixedGlobals the registers whose boxes it is given on entry
 */
record CompiledRegion(
    List<Region> regions,
    CompiledCode code,
    EntryGuard guard,
    List<ExitTable> exits,
    int localWords,
    int fuelReserve,
    boolean hasCalls,
    int longest,
    int bits,
    List<Integer> bigVariables,
    List<Integer> fixedGlobals) {
  /** What calls may take of the JVM's stack: of a {@link DeepStack}, and of any other thread's. */
  private static final int DEEP_BYTES = 128 << 20;

  private static final int ORDINARY_BYTES = 96 << 10;

  /** What a frame takes besides its locals. */
  private static final int FRAME_WORDS = 24;

  Region region() {
    return regions.get(0);
  }

  /** How deep its calls may go on the current thread's stack. */
  int nativeRoom() {
    return Linkage.INLINING_DEPTH
        + 2
        + (Thread.currentThread() instanceof DeepStack ? DEEP_BYTES : ORDINARY_BYTES)
            / (Long.BYTES * (localWords + FRAME_WORDS));
  }
}
