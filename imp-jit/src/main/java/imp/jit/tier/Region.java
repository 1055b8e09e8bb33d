package imp.jit.tier;

import imp.vm.flow.Statement;
import java.util.List;

/**
 * The statements from {@code start} up to {@code end}, which become one method.
 *
 * @param id the region's index in its {@link Plan}
 * @param entries the statements at which the method can begin, in ascending order
 * @param variables the registers that it works on
 * @param loops how many loops end in it. The method looks at the budget only when it jumps back, so
 *     it needs this much to begin, and to go on after such a jump.
 */
public record Region(
    int id,
    int start,
    int end,
    List<Integer> entries,
    List<Integer> variables,
    int loops,
    Style style) {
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

  public boolean contains(int statement) {
    return start <= statement && statement < end;
  }
}
