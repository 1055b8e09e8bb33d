package imp.difftest.fuzz;

/** The cases whose index leaves {@code number - 1} when it is divided by {@code count}. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** The index in the whole campaign of this shard's case at that position. */
  long index(long position) {
    return position * count + number - 1;
  }

  /** How many of a campaign's first cases are this shard's. */
  long share(long cases) {
    return cases / count + (cases % count >= number ? 1 : 0);
  }
}
