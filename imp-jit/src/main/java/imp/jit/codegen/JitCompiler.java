package imp.jit.codegen;

import imp.jit.range.Speculation;
import imp.jit.tier.CodeCache;
import imp.jit.tier.CompiledRegion;
import imp.jit.tier.Plan;
import imp.jit.tier.Region;
import imp.jit.tier.Tuning;
import imp.vm.flow.Flow;
import java.lang.invoke.MethodHandles;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Compiles a program's regions, each when it is first needed, to one hidden class apiece. A class
 * for each keeps all of them far from the JVM's limit on constants, and hidden classes are unloaded
 * with the last reference to this object.
 */
public final class JitCompiler implements CodeCache {
  private final Flow flow;
  private final int slice;
  private final Plan plan;
  private final AtomicReferenceArray<CompiledRegion> compiled;

  public JitCompiler(Flow flow, Tuning tuning) {
    this.flow = flow;
    this.slice = tuning.longestSlice();
    this.plan = Planner.plan(flow, tuning.methodBytes());
    this.compiled = new AtomicReferenceArray<>(plan.regions().size());
  }

  @Override
  public Plan plan() {
    return plan;
  }

  /** Two threads may both compile a region. They get the same code, so either result will do. */
  @Override
  public CompiledRegion code(Region region) {
    CompiledRegion code = compiled.get(region.id());
    if (code == null) {
      code = load(classFile(region));
      compiled.set(region.id(), code);
    }
    return code;
  }

  /**
   * Compiles the first choice of region for every statement now. The others are for when that one
   * has to give up, which most runs never see.
   */
  public JitCompiler compileFirstChoices() {
    BitSet covered = new BitSet();
    for (Region region : plan.regions()) {
      if (covered.get(region.start(), region.end()).cardinality() < region.end() - region.start()) {
        code(region);
        covered.set(region.start(), region.end());
      }
    }
    return this;
  }

  public boolean has(Region region) {
    return compiled.get(region.id()) != null;
  }

  /** How many methods have been generated so far. */
  public int generated() {
    return (int) plan.regions().stream().filter(this::has).count();
  }

  public byte[] classFile(Region region) {
    return RegionEmitter.emit(
        flow,
        region,
        speculation(region),
        JitCompiler.class.getPackageName().replace('.', '/') + "/Region" + region.id());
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

  private static CompiledRegion load(byte[] classFile) {
    try {
      Class<?> hidden = MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
      return (CompiledRegion) hidden.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a generated class cannot be loaded", e);
    }
  }
}
