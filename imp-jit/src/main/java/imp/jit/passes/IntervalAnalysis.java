package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds a range for each value, and for each use of it, by abstract interpretation. Branches and
 * guards tighten the ranges of what they compare. The phis of a loop grow until they hold, and
 * widening makes that quick; a few further rounds then take back what widening gave away.
 */
final class IntervalAnalysis {
  /** A bound that keeps moving jumps to the next of these intervals' bounds. */
  private static final List<Interval> THRESHOLDS =
      List.of(
          Interval.of(0, 0),
          Interval.INT,
          Interval.WORD,
          Interval.signed(127),
          Interval.signed(128));

  private static final int NARROWING_ROUNDS = 3;

  private enum Round {
    FIRST,
    WIDENING,
    NARROWING
  }

  private final Graph graph;
  private final List<Node> nodes;
  private final Facts[] before;
  private final Facts[] atEnd;
  private final Map<Node, Accumulator> accumulators = new HashMap<>();

  /** The ids of the values that some fact speaks of. For most values, no facts need be searched. */
  private final BitSet tested = new BitSet();

  private IntervalAnalysis(Graph graph) {
    this.graph = graph;
    nodes = graph.nodes();
    before = new Facts[graph.nodeCount()];
    atEnd = new Facts[graph.blocks().size()];
  }

  static void run(Graph graph) {
    IntervalAnalysis analysis = new IntervalAnalysis(graph);
    analysis.markLoopsWithCalls();
    analysis.collectFacts();
    analysis.round(Round.FIRST);
    boolean changed = !analysis.accumulators.isEmpty();
    while (changed) {
      changed = analysis.round(Round.WIDENING);
    }
    changed = !analysis.accumulators.isEmpty();
    for (int i = 0; i < NARROWING_ROUNDS && changed; i++) {
      changed = analysis.round(Round.NARROWING);
    }
  }

  private void markLoopsWithCalls() {
    List<Loop> loops = List.of();
    for (Node node : nodes) {
      if (node.routine() == Routine.PAY_FOR_CALL) {
        loops = loops.isEmpty() ? Loop.treeOf(graph) : loops;
        for (Loop loop : loops) {
          if (loop.contains(node.block())) {
            loop.header().setRefuels();
          }
        }
      }
    }
  }

  private void collectFacts() {
    for (Block block : graph.blocks()) {
      Block above = block.dominator();
      Facts facts = above == block ? Facts.NONE : atEnd[above.index()];
      if (block.predecessors().size() == 1 && above.last().op() == Op.BRANCH) {
        facts = learn(facts, above.last(), above.successors().get(0) == block);
      }
      for (Node node : block.nodes()) {
        before[node.id()] = facts;
        if (node.op() == Op.GUARD
            ? node.input(0).variable() != Node.FUEL
            : node.op() == Op.NARROW && node.limit().bits() < Long.SIZE - 1) {
          facts = learn(facts, node, true);
        } else if (node.op() == Op.PHI && block.isLoopHeader() && node.variable() != Node.FUEL) {
          accumulators.put(node, new Accumulator(node));
        }
      }
      atEnd[block.index()] = facts;
    }
  }

  private Facts learn(Facts facts, Node test, boolean holds) {
    for (int i = 0; i < test.arity(); i++) {
      tested.set(test.input(i).id());
    }
    return facts.and(test, holds);
  }

  private Interval rangeOf(Node value, Facts facts) {
    return tested.get(value.id()) ? facts.rangeOf(value) : value.range();
  }

  /** Returns whether the range of a loop's phi changed. */
  private boolean round(Round round) {
    boolean changed = false;
    for (Node node : nodes) {
      if (node.op() == Op.PHI) {
        Interval old = node.range();
        node.setRange(phi(node, round));
        changed |= node.block().isLoopHeader() && !node.range().equals(old);
      } else if (refreshInputs(node) || round == Round.FIRST) {
        node.setRange(transfer(node));
      }
    }
    return changed;
  }

  private boolean refreshInputs(Node node) {
    boolean changed = false;
    for (int i = 0; i < node.arity(); i++) {
      Interval range = rangeOf(node.input(i), before[node.id()]);
      changed |= !range.equals(node.rangeOf(i));
      node.setRangeOf(i, range);
    }
    return changed;
  }

  private Interval phi(Node phi, Round round) {
    int edges = round == Round.FIRST && phi.block().isLoopHeader() ? 1 : phi.arity();
    for (int i = 0; i < edges; i++) {
      phi.setRangeOf(i, rangeOf(phi.input(i), atEnd[phi.block().predecessors().get(i).index()]));
    }
    Interval range = phi.rangeOf(0);
    for (int i = 1; i < edges; i++) {
      range = range.join(phi.rangeOf(i));
    }
    Accumulator total = accumulators.get(phi);
    if (total == null || round == Round.FIRST) {
      return range;
    }
    return round == Round.WIDENING ? widened(phi.range(), range) : range.meet(total.range());
  }

  private static Interval widened(Interval old, Interval range) {
    if (old.contains(range)) {
      return old;
    }
    BigInteger min = range.min();
    BigInteger max = range.max();
    for (int i = THRESHOLDS.size() - 1; i >= 0; i--) {
      min = THRESHOLDS.get(i).min().compareTo(range.min()) <= 0 ? THRESHOLDS.get(i).min() : min;
      max = THRESHOLDS.get(i).max().compareTo(range.max()) >= 0 ? THRESHOLDS.get(i).max() : max;
    }
    return new Interval(
        range.min().compareTo(old.min()) < 0 ? min : old.min(),
        range.max().compareTo(old.max()) > 0 ? max : old.max());
  }

  private Interval transfer(Node node) {
    return switch (node.op()) {
      case ADD -> node.rangeOf(0).plus(node.rangeOf(1));
      case SUB ->
          before[node.id()].difference(
              node.input(0), node.input(1), node.rangeOf(0).minus(node.rangeOf(1)));
      case MUL ->
          node.input(0) == node.input(1)
              ? node.rangeOf(0).squared()
              : node.rangeOf(0).times(node.rangeOf(1));
      case QUOT -> node.rangeOf(0).quot(node.rangeOf(1));
      case REM -> node.rangeOf(0).rem(node.rangeOf(1));
      case DIV -> node.rangeOf(0).div(node.rangeOf(1));
      case MOD -> node.rangeOf(0).mod(node.rangeOf(1));
      case NARROW -> node.limit().meet(node.rangeOf(0));
      case RELOAD -> node.rangeOf(0);
      case CONSTANT,
          ENTRY,
          SPEND,
          LOAD,
          CALL,
          GUARD,
          STORE,
          JUMP,
          BRANCH,
          LEAVE,
          PARAMETER,
          BOX,
          LOAD_CELL,
          LOAD_ARRAY,
          STORE_CELL,
          INVOKE,
          RETURN ->
          node.limit();
      case PHI, AND, OR, XOR, SHL, SAR, SHR, JOIN ->
          throw new IllegalStateException("no range for " + node.op());
    };
  }
}
