package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * Regroups a sum so that the variable that it updates is added last: {@code s + a + b} becomes
 * {@code s + (a + b)}. The next turn of a loop then waits for one addition, and not for the whole
 * chain. Words wrap round by now, so the order changes no result.
 */
final class Reassociation {
  private Reassociation() {}

  static void run(Graph graph) {
    for (Block block : graph.blocks()) {
      for (Node node : block.takeNodes()) {
        if (isSum(node) && node.variable() >= 0 && continuesChain(node)) {
          regroup(new Cursor(graph, block, node.statement()), node);
        } else {
          block.add(node);
        }
      }
    }
    graph.tidy();
  }

  /**
   * Whether the sum's first input is a partial sum, and the chain of those begins with the
   * variable.
   */
  private static boolean continuesChain(Node sum) {
    List<Node> chain = chain(sum);
    return chain.size() > 1 && chain.get(chain.size() - 1).input(0).variable() == sum.variable();
  }

  /** The sum and its partial sums, last first. */
  private static List<Node> chain(Node sum) {
    List<Node> chain = new ArrayList<>(List.of(sum));
    for (Node part = sum.input(0);
        isSum(part) && part.variable() == Node.NO_VARIABLE;
        part = part.input(0)) {
      chain.add(part);
    }
    return chain;
  }

  private static void regroup(Cursor out, Node sum) {
    List<Node> chain = chain(sum);
    Node step = out.constant(0);
    for (int i = chain.size() - 1; i >= 0; i--) {
      step = out.word(chain.get(i).op(), step, chain.get(i).input(1));
    }
    sum.replaceWith(
        out.add(Op.ADD, chain.get(chain.size() - 1).input(0), step).setRange(sum.range()));
  }

  private static boolean isSum(Node node) {
    return node.op() == Op.ADD || node.op() == Op.SUB;
  }
}
