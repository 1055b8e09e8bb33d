package imp.jit.tier;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The compiled form of one program, which all its runs share. A region's class is asked for when a
 * run first needs it.
 */
public class CodeCache {
  /** Where the classes come from. */
  public interface Classes {
    /** A class that implements {@link CompiledRegion}. */
    Class<?> of(Region region) throws ReflectiveOperationException;
  }

  private final Plan plan;
  private final Classes classes;
  private final AtomicReferenceArray<CompiledRegion> loaded;

  public CodeCache(Plan plan, Classes classes) {
    this.plan = plan;
    this.classes = classes;
    this.loaded = new AtomicReferenceArray<>(plan.regions().size());
  }

  public Plan plan() {
    return plan;
  }

  /** Two threads may both load a region. They get the same code, so either result will do. */
  public CompiledRegion code(Region region) {
    CompiledRegion code = loaded.get(region.id());
    if (code == null) {
      try {
        code = (CompiledRegion) classes.of(region).getConstructor().newInstance();
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("a generated class cannot be loaded", e);
      }
      loaded.set(region.id(), code);
    }
    return code;
  }

  /**
   * Loads the first choice of region for every statement now. The others are for when that one has
   * to give up, which most runs never see.
   */
  public CodeCache withFirstChoices() {
    BitSet covered = new BitSet();
    for (Region region : plan.regions()) {
      if (covered.get(region.start(), region.end()).cardinality() < region.end() - region.start()) {
        code(region);
        covered.set(region.start(), region.end());
      }
    }
    return this;
  }
}
