package imp.jit.passes;

import imp.frontend.core.Lists;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Finds the words that are always zero or a power of two. IMP has no shifts, so a program that
 * works on bits divides by such a variable.
 *
 * <p>Each word starts as a candidate, and is dropped when its inputs fail to bear that out. So a
 * loop that only doubles or halves a power keeps it.
 */
final class PowersOfTwo {
  private final Set<Node> candidates = new LinkedHashSet<>();

  PowersOfTwo(Graph graph) {
    for (Node node : graph.nodes()) {
      if (keepsPowers(node) && node.range().isNonNegative() && node.range().isWord()) {
        candidates.add(node);
      }
    }
    int before;
    do {
      before = candidates.size();
      candidates.removeIf(node -> !Lists.all(node.inputs(), this::contains));
    } while (candidates.size() < before);
  }

  boolean contains(Node node) {
    return node.isConstant()
        ? node.constant().signum() >= 0 && node.constant().bitCount() <= 1
        : candidates.contains(node);
  }

  private static boolean keepsPowers(Node node) {
    boolean isSum = node.op() == Op.ADD || node.routine() == Routine.ADD_EXACT;
    return (node.op() == Op.PHI && !node.isBox())
        || node.op() == Op.NARROW
        || node.op() == Op.MUL
        || node.routine() == Routine.MUL_EXACT
        || node.op().isQuotient()
        || (isSum && node.input(0) == node.input(1));
  }
}
