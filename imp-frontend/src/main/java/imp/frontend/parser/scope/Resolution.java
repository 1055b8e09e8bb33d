package imp.frontend.parser.scope;

import java.util.Map;
import java.util.Set;

/**
 * What names turned out to mean, once the whole file had been read. As in a two-pass assembler, the
 * file is then read again with this knowledge.
 *
 * @param hiding the positions of the declarations in top-level blocks that hide another variable
 * @param linkages the procedure that is meant, by the position of its name in a head or a call
 */
public record Resolution(Set<Integer> hiding, Map<Integer, Linkage> linkages) {
  /** For the first pass, and for a file that needs no second. */
  public static final Resolution NONE = new Resolution(Set.of(), Map.of());

  public boolean isEmpty() {
    return hiding.isEmpty() && linkages.isEmpty();
  }
}
