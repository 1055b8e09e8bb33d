package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.SideExit;
import java.util.HashSet;
import java.util.Set;

/**
 * Guesses that a product which is part of an index stays small, as in {@code a[y * n + x]}. One
 * test of the product can leave the inner loop, and then shows that each index made from it is an
 * {@code int}. HotSpot in turn drops the tests of the bounds only for such an index.
 */
final class SmallIndices {
  /** This leaves room for a counter and a dimension to be added. */
  private static final Interval PRODUCT = Interval.signed(29);

  private final Graph graph;
  private final Set<Node> visited = new HashSet<>();

  private SmallIndices(Graph graph) {
    this.graph = graph;
  }

  /** The graph must have its intervals. Returns whether it was changed. */
  static boolean run(Graph graph) {
    int nodesBefore = graph.nodeCount();
    SmallIndices pass = new SmallIndices(graph);
    for (Node node : graph.nodes()) {
      if (node.op().accessesCell() && node.input(1).op() == Op.NARROW) {
        pass.visit(node.input(1).input(0));
      }
    }
    return graph.nodeCount() > nodesBefore;
  }

  private void visit(Node part) {
    if (PRODUCT.contains(part.range()) || !visited.add(part)) {
      return;
    }
    if (part.op() == Op.NARROW && part.input(0).op() == Op.MUL) {
      guess(part);
    } else if (part.op() == Op.NARROW || part.op() == Op.ADD || part.op() == Op.SUB) {
      for (Node input : part.inputs()) {
        visit(input);
      }
    }
  }

  /** Only a word can be narrowed to part of one, so the old check stays, in front of the new. */
  private void guess(Node check) {
    SideExit exit = check.exit().orElseThrow();
    if (!check.limit().equals(Interval.WORD)
        || check.rangeOf(0).isInt()
        || exit.guess().isEmpty()
        || exit.guess().get().failures() > 0
        || exit.guess().get().bits() >= PRODUCT.bits()) {
      return;
    }
    Block block = check.block();
    for (Node node : block.takeNodes()) {
      if (node == check) {
        Cursor out = new Cursor(graph, block, check.statement());
        check.setInput(0, out.narrow(check.input(0), Interval.WORD, exit));
        check.setLimit(PRODUCT);
      }
      block.add(node);
    }
  }
}
