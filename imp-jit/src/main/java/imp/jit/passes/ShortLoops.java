package imp.jit.passes;

import imp.frontend.core.Relation;
import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.profile.Profile;
import java.math.BigInteger;

/**
 * Keeps HotSpot from unrolling the loops that end after a few turns. It takes {@code fuel > k} for
 * the test of a counted loop, and splits such a loop in three, which costs more on each entry than
 * a few turns gain. The same test written with a mask is not one that it counts by.
 */
final class ShortLoops {
  private ShortLoops() {}

  static void run(Graph graph, Profile profile) {
    for (Loop loop : Loop.treeOf(graph)) {
      for (Block latch : loop.latches()) {
        for (Node node : latch.takeNodes()) {
          if (loop.isInnermost()
              && testsReserve(node)
              && profile.branch(node.statement()).isShortLoop()) {
            Cursor out = new Cursor(graph, latch, node.statement());
            Node above =
                out.add(Op.AND, node.input(0), out.constant(node.input(1).constant().not()))
                    .setRange(node.input(0).range())
                    .setVariable(Node.FUEL);
            out.guard(above, Relation.NE, out.constant(0), node.exit().orElseThrow());
          } else {
            latch.add(node);
          }
        }
      }
    }
  }

  /** Whether the node is {@code fuel > 2^k - 1}. */
  private static boolean testsReserve(Node node) {
    return node.op() == Op.GUARD
        && node.input(0).op() == Op.SPEND
        && node.input(1).isConstant()
        && node.input(1).constant().add(BigInteger.ONE).bitCount() == 1;
  }
}
