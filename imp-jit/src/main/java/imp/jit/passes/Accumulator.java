package imp.jit.passes;

import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Bounds a variable by how far it can move. Each of its values is a start, which comes from
 * elsewhere, plus some steps. No step is taken more than once in a turn, and an entry into compiled
 * code makes at most {@link Graph#MAX_TURNS} turns. So {@code count := count + 1} needs no check,
 * even where no test limits the count.
 */
final class Accumulator {
  /** An input of a node. Its range is that at the node. */
  private record Use(Node user, int index) {
    Interval range() {
      return user.rangeOf(index);
    }
  }

  private static final Interval ZERO = Interval.of(0, 0);
  private static final Interval TURNS = Interval.of(0, Graph.MAX_TURNS + 1);

  private final int variable;
  private final boolean isBounded;
  private final List<Use> starts = new ArrayList<>();
  private final List<Use> steps = new ArrayList<>();

  Accumulator(Node phi) {
    variable = phi.variable();
    isBounded = !phi.block().refuels();
    Set<Node> visited = new HashSet<>();
    Deque<Node> unvisited = new ArrayDeque<>();
    unvisited.push(phi);
    while (!unvisited.isEmpty()) {
      Node node = unvisited.pop();
      if (visited.add(node)) {
        int carried = node.op() == Op.ADD && !carries(node.input(0)) ? 1 : 0;
        for (int i = 0; i < node.arity(); i++) {
          if (node.op() != Op.PHI && i != carried) {
            steps.add(new Use(node, i));
          } else if (carries(node.input(i))) {
            unvisited.push(node.input(i));
          } else {
            starts.add(new Use(node, i));
          }
        }
      }
    }
  }

  boolean hasSteps() {
    return !steps.isEmpty();
  }

  /** How far the variable can move in one turn. */
  Interval step() {
    Interval sum = ZERO;
    for (Use step : steps) {
      sum = sum.plus(ZERO.join(step.user().op() == Op.SUB ? step.range().negated() : step.range()));
    }
    return sum;
  }

  Interval range() {
    if (!isBounded) {
      return Interval.ALL;
    }
    Interval start = starts.get(0).range();
    for (Use other : starts) {
      start = start.join(other.range());
    }
    return start.plus(step().times(TURNS));
  }

  /** Whether the node is an earlier value of the variable, with steps added. */
  private boolean carries(Node value) {
    Node node = value;
    while (node.op() == Op.NARROW
        || node.op() == Op.RELOAD
        || node.op() == Op.SUB
        || node.op() == Op.ADD) {
      node = node.input(node.op() == Op.ADD && node.input(1).variable() == variable ? 1 : 0);
    }
    return node.op() == Op.PHI && node.variable() == variable && !node.block().refuels();
  }
}
