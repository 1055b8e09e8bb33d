package imp.jit.passes;

import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import imp.jit.ir.Routine;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses {@code int} for the values that fit one and gain from it: the fuel, the counter of a
 * counted loop, an index, and the operands of a division. HotSpot counts only loops on an {@code
 * int}, and only there drops the tests of bounds, and many processors divide those faster. Other
 * values stay {@code long}, which saves conversions.
 */
final class IntValues {
  private IntValues() {}

  static void run(Graph graph) {
    List<Node> wanted = new ArrayList<>();
    for (Node node : graph.nodes()) {
      if (node.variable() == Node.FUEL) {
        node.setRepresentation(Representation.INT);
      } else if (node.op().isDivision()
          && !node.input(1).isConstant()
          && node.rangeOf(0).isInt()
          && node.rangeOf(1).isInt()
          && node.range().isInt()) {
        node.setRepresentation(Representation.INT);
        wanted.addAll(node.inputs());
      } else if (node.op().accessesCell()) {
        wanted.add(node.input(1));
      } else if (node.op() == Op.INVOKE) {
        wanted.add(node.input(0));
      } else if (node.op() == Op.BRANCH && isCountedLoopTest(node)) {
        wanted.add(node.input(0));
      }
    }
    while (!wanted.isEmpty()) {
      Node node = wanted.remove(wanted.size() - 1);
      if (node.representation() == Representation.LONG
          && node.range().isInt()
          && (node.op() == Op.PHI || node.op().isModular())) {
        node.setRepresentation(Representation.INT);
        wanted.addAll(node.inputs());
      }
    }
  }

  private static boolean isCountedLoopTest(Node branch) {
    Routine bound = branch.input(1).routine();
    return (bound == Routine.MIN || bound == Routine.MAX) && branch.rangeOf(1).isInt();
  }
}
