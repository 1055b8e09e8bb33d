package imp.jit.tier;

import imp.vm.flow.Statement;
import java.util.List;
import java.util.Map;

/**
 * The statements from {@code start} up to {@code end}, which become one method.
 *
 * @param id the region's index in its {@link Plan}
 * @param entries the statements at which the method can begin, in ascending order
 * @param variables the registers that it works on
 * @param isLoop whether it is one whole loop, and not a chunk of something larger
 * @param unrolled the innermost loops that the method repeats, by their heads
 * @param reserve how much budget the method needs. It looks at the budget only when it jumps back,
 *     and may spend this much before the next look.
 */
public record Region(
    int id,
    int start,
    int end,
    List<Integer> entries,
    List<Integer> variables,
    Map<Integer, Unrolled> unrolled,
    int reserve,
    Style style,
    boolean isLoop) {
  /**
   * A speculative chunk is entered only if its variables have at most this many bits. The test is
   * not in its own code, because the speed of a very long loop is set by how much code it must
   * fetch.
   */
  public static final int CHUNK_BITS = 44;

  /** How a method computes, from the fastest way to the most general. */
  public enum Style {
    /** On 64 bits, within guessed ranges that spare it most checks. */
    SPECULATIVE,
    /** On 64 bits, with checks for overflow. */
    CHECKED,
    /** On integers of any size. */
    EXACT;

    /**
     * Whether such a method executes the statement itself, and does not yield it to the machine.
     */
    public boolean handles(Statement statement, int index) {
      return this == EXACT
          ? !statement.needsMachine(index) && !(statement instanceof Statement.Print)
          : statement.hasFastPath(index);
    }
  }

  /** A loop whose statements, up to {@code end}, stand {@code copies} times in the method. */
  public record Unrolled(int end, int copies) {}

  public boolean contains(int statement) {
    return start <= statement && statement < end;
  }
}
