package imp.jit.tier;

/** The compiled form of one program, which all its runs share. */
public interface CodeCache {
  Plan plan();

  /** The code of a region, which may be generated at the first call. */
  CompiledRegion code(Region region);
}
