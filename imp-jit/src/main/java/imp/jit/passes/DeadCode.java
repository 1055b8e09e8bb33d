package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Removes the values that no effect, check or frame state needs, such as the high words of a
 * truncated product.
 */
final class DeadCode {
  private DeadCode() {}

  static void run(Graph graph) {
    BitSet live = new BitSet();
    List<Node> unvisited = new ArrayList<>();
    for (Node node : graph.nodes()) {
      if (node.op() == Op.JUMP || node.op() == Op.BRANCH) {
        node.clearExit();
      }
      if (node.effect() == Op.Effect.WRITES || node.exit().isPresent() || node.op() == Op.ENTRY) {
        unvisited.add(node);
      }
    }
    while (!unvisited.isEmpty()) {
      Node node = unvisited.remove(unvisited.size() - 1);
      if (!live.get(node.id())) {
        live.set(node.id());
        unvisited.addAll(node.inputs());
        if (node.exit().isPresent()) {
          unvisited.addAll(node.exit().get().state().words());
        }
      }
    }
    for (Block block : graph.blocks()) {
      for (Node node : block.takeNodes()) {
        if (live.get(node.id())) {
          block.add(node);
        }
      }
    }
  }
}
