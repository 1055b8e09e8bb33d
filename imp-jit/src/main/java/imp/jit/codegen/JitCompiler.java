package imp.jit.codegen;

import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.jit.range.Speculation;
import imp.jit.tier.CodeCache;
import imp.jit.tier.Plan;
import imp.jit.tier.Region;
import imp.jit.tier.Tuning;
import imp.vm.flow.RegisterCode;
import java.lang.invoke.MethodHandles;

/**
 * Compiles a program's regions to one class apiece, which keeps all of them far from the JVM's
 * limit on constants.
 */
public final class JitCompiler implements CodeCache.Classes {
  private final RegisterCode flow;
  private final LineIndex source;
  private final int slice;
  private final Plan plan;

  public JitCompiler(RegisterCode flow, Source source, Tuning tuning) {
    this.flow = flow;
    this.source = new LineIndex(source);
    this.slice = tuning.longestSlice();
    this.plan = Planner.plan(flow, tuning.methodBytes());
  }

  public Plan plan() {
    return plan;
  }

  /** The class is hidden, and so is unloaded with the last reference to it. */
  @Override
  public Class<?> of(Region region) throws IllegalAccessException {
    return MethodHandles.lookup().defineHiddenClass(classFile(region), true).lookupClass();
  }

  public byte[] classFile(Region region) {
    return classFile(region, JitCompiler.class.getPackageName() + ".Region" + region.id());
  }

  public byte[] classFile(Region region, String className) {
    return RegionEmitter.emit(
        flow, region, speculation(region), className.replace('.', '/'), source);
  }

  private Speculation speculation(Region region) {
    if (region.style() != Region.Style.SPECULATIVE) {
      return Speculation.none(flow);
    }
    return region.isLoop()
        ? Speculation.of(flow, region.start(), region.end(), slice)
        : Speculation.ofChunk(
            flow, region.start(), region.end(), region.entries(), Region.CHUNK_BITS);
  }
}
