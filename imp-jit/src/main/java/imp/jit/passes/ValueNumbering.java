package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces a value or a check by an equal one that dominates it. HotSpot does this too, but too
 * late for the passes here. In {@code if a[i] < least then least := a[i] end}, the arm is left with
 * no load, and the test has told the intervals about the value that is assigned.
 */
final class ValueNumbering {
  /** By their operations, their inputs and whatever else decides their values. */
  private final Map<List<Object>, Node> known = new HashMap<>();

  /** For each block, the node after which the cells have not changed. */
  private final Node[] lastWrites;

  private boolean hasChanged;

  private ValueNumbering(Graph graph) {
    lastWrites = new Node[graph.blocks().size()];
  }

  static void run(Graph graph) {
    ValueNumbering numbering = new ValueNumbering(graph);
    for (Block block : graph.blocks()) {
      numbering.visit(block);
    }
    if (numbering.hasChanged) {
      graph.tidy();
    }
  }

  private void visit(Block block) {
    Node lastWrite = lastWriteBefore(block);
    for (Node node : block.nodes()) {
      if (node.mayWriteCells()) {
        lastWrite = node;
      } else if (isNumbered(node)) {
        List<Object> key = key(node, lastWrite);
        Node earlier = known.get(key);
        if (earlier != null && earlier.block().dominates(block)) {
          node.replaceWith(earlier);
          hasChanged = true;
        } else {
          known.put(key, node);
        }
      }
    }
    lastWrites[block.index()] = lastWrite;
  }

  /** Where paths may differ in what they have written, the block's first node counts as a write. */
  private Node lastWriteBefore(Block block) {
    if (block.predecessors().isEmpty() || block.isLoopHeader()) {
      return block.nodes().get(0);
    }
    Node first = lastWrites[block.predecessors().get(0).index()];
    for (Block predecessor : block.predecessors()) {
      if (lastWrites[predecessor.index()] != first) {
        return block.nodes().get(0);
      }
    }
    return first;
  }

  private static boolean isNumbered(Node node) {
    return node.op().isModular()
        || node.op().isDivision()
        || node.op().accessesCell()
        || node.op() == Op.NARROW
        || (node.op() == Op.CALL && node.effect() == Op.Effect.NONE);
  }

  private static List<Object> key(Node node, Node lastWrite) {
    List<Object> key = new ArrayList<>();
    key.add(node.op());
    for (int i = 0; i < node.arity(); i++) {
      key.add(node.input(i).isConstant() ? node.input(i).constant() : node.input(i));
    }
    if (node.op() == Op.NARROW) {
      key.add(node.limit());
    } else if (node.op() == Op.CALL) {
      key.add(node.routine());
    } else if (node.op().accessesCell()) {
      key.add(lastWrite);
    }
    return key;
  }
}
