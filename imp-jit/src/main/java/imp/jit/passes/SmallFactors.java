package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.SideExit;
import imp.jit.profile.ValueProfile;
import java.util.List;

/**
 * Guesses that the factors of a product stay small, where they have been. A test of a factor is
 * cheaper than a test for overflow, which multiplies twice in HotSpot. It also bounds the product,
 * and so removes the checks of what is computed from that.
 */
final class SmallFactors {
  /** Two such products can still be added without a check. */
  private static final int PRODUCT_BITS = 62;

  private static final int HALF = PRODUCT_BITS / 2;

  private SmallFactors() {}

  /** The graph must have its intervals. Returns whether it was changed. */
  static boolean run(Graph graph) {
    int nodesBefore = graph.nodeCount();
    for (Block block : graph.blocks()) {
      List<Node> nodes = block.takeNodes();
      for (int i = 0; i < nodes.size(); i++) {
        Node node = nodes.get(i);
        if (node.op() == Op.MUL
            && !node.range().isWord()
            && isNarrowedToWord(node, nodes.get(i + 1))) {
          guardFactors(
              new Cursor(graph, block, node.statement()),
              node,
              nodes.get(i + 1).exit().orElseThrow());
        }
        block.add(node);
      }
    }
    return graph.nodeCount() > nodesBefore;
  }

  private static boolean isNarrowedToWord(Node product, Node next) {
    return next.op() == Op.NARROW
        && next.input(0) == product
        && next.limit().isWord()
        && product.rangeOf(0).isWord()
        && product.rangeOf(1).isWord();
  }

  private static void guardFactors(Cursor out, Node product, SideExit overflow) {
    ValueProfile result = overflow.guess().orElseThrow();
    int[] seen = {result.operand(0).bits(), result.operand(1).bits()};
    if (!result.isSeen()
        || result.operand(0).failures() + result.operand(1).failures() > 0
        || seen[0] + seen[1] > PRODUCT_BITS) {
      return;
    }
    int[] limits = limits(product, seen);
    boolean isSquare = product.input(0) == product.input(1);
    for (int i = 0; i < 2; i++) {
      if (isSquare && i == 1) {
        product.setInput(1, product.input(0));
      } else if (product.rangeOf(i).bits() > limits[i]) {
        product.setInput(
            i,
            out.narrow(
                product.input(i),
                Interval.signed(limits[i]),
                new SideExit(overflow.state(), result.operand(i))));
      }
    }
  }

  /**
   * A factor that is known to be short leaves all other bits to the other. Otherwise they share.
   */
  private static int[] limits(Node product, int[] seen) {
    int shorter = product.rangeOf(0).bits() <= product.rangeOf(1).bits() ? 0 : 1;
    int bits = product.rangeOf(shorter).bits();
    if (bits > HALF || bits + seen[1 - shorter] > PRODUCT_BITS) {
      bits =
          Math.max(seen[0], seen[1]) <= HALF
              ? HALF
              : seen[shorter] + (PRODUCT_BITS - seen[0] - seen[1]) / 2;
    }
    return shorter == 0
        ? new int[] {bits, PRODUCT_BITS - bits}
        : new int[] {PRODUCT_BITS - bits, bits};
  }
}
