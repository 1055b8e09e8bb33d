package imp.jit.tier;

import java.util.List;

/**
 * The statements from {@code start} up to {@code end}, which become one method.
 *
 * @param id the region's index in its {@link Plan}
 * @param entries the statements at which the method can begin, in ascending order
 * @param variables the registers that must all fit 64 bits when it does
 * @param loops how many loops end in it. The method looks at the budget only when it jumps back, so
 *     it needs this much to begin, and to go on after such a jump.
 * @param speculative whether the method guesses ranges for the variables, and gives up when wrong
 */
public record Region(
    int id,
    int start,
    int end,
    List<Integer> entries,
    List<Integer> variables,
    int loops,
    boolean speculative) {
  public boolean contains(int statement) {
    return start <= statement && statement < end;
  }
}
