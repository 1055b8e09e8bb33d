package imp.jit.passes;

import imp.frontend.core.Relation;
import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;

/**
 * Removes the checks and branches that the ranges decide, and replaces a value that has one
 * possibility by it.
 */
final class CheckRemoval {
  private CheckRemoval() {}

  static void run(Graph graph) {
    for (Block block : graph.blocks()) {
      for (Node node : block.takeNodes()) {
        if (node.op() == Op.NARROW && node.limit().contains(node.rangeOf(0))) {
          node.replaceWith(node.input(0));
        } else if (node.op() == Op.BRANCH
            && (holds(node, node.relation()) || holds(node, node.relation().negated()))) {
          block.unlinkFrom(block.successors().get(holds(node, node.relation()) ? 1 : 0));
          new Cursor(graph, block, node.statement()).add(Op.JUMP);
        } else if (node.op() != Op.GUARD || !holds(node, node.relation())) {
          block.add(node);
        }
      }
    }
    for (Node node : graph.nodes()) {
      // An entry stays, as its guess must still be tested.
      if (node.range().isConstant() && node.exit().isEmpty() && node.effect() != Op.Effect.WRITES) {
        if (node.op() == Op.ENTRY) {
          new Cursor(graph, graph.entry(), node.statement())
              .add(Op.ENTRY)
              .setSlot(node.slot())
              .setVariable(node.variable())
              .setLimit(node.limit());
        }
        node.replaceWith(graph.constant(node.range().min()));
      }
    }
    for (Node node : graph.nodes()) {
      if (node.op() == Op.RELOAD) {
        node.removeInput(0);
      }
    }
    graph.tidy();
  }

  private static boolean holds(Node test, Relation relation) {
    return test.rangeOf(0).always(relation, test.rangeOf(1));
  }
}
