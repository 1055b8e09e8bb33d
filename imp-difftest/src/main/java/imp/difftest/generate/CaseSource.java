package imp.difftest.generate;

/** The cases of a campaign. Each depends only on the seed and its index. */
public interface CaseSource {
  long seed();

  Generator.Generated generate(long index);
}
