package imp.jit.tier;

import java.util.List;

/**
 * The statements from {@code start} up to {@code end}, which become one method.
 *
 * @param id the region's index in its {@link Plan}
 * @param entries the statements at which the method can begin, in ascending order
 * @param variables the registers that must all fit 64 bits when it does
 */
public record Region(int id, int start, int end, List<Integer> entries, List<Integer> variables) {
  public boolean contains(int statement) {
    return start <= statement && statement < end;
  }
}
