package imp.jit.passes;

import imp.frontend.core.Relation;
import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.profile.BranchProfile;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;

/**
 * Replaces a branch that the processor cannot predict by computing both of its arms, if they are
 * short and have no effect. A mask then picks each result. HotSpot has conditional moves, but it
 * does not know which branches are predictable, and gives up on an arm of more than one operation.
 */
final class IfConversion {
  /** A missed prediction costs about as much as this many simple operations. */
  private static final int MOST_OPERATIONS = 28;

  private final Block block;
  private final Node branch;
  private final Block whenTrue;
  private final Block whenFalse;
  private final Cursor out;

  private IfConversion(Graph graph, Block block) {
    this.block = block;
    branch = block.last();
    whenTrue = block.successors().get(0);
    whenFalse = block.successors().get(1);
    out = new Cursor(graph, block, branch.statement());
  }

  static void run(Graph graph, Profile profile, boolean isCautious) {
    // The last branch comes first, so that an inner test is gone when the one around it is tried.
    for (int i = graph.blocks().size() - 1; i >= 0; i--) {
      Block block = graph.blocks().get(i);
      if (block.last().op() == Op.BRANCH && block.last().exit().isPresent()) {
        BranchProfile seen = profile.branch(block.last().statement());
        IfConversion diamond = new IfConversion(graph, block);
        if (diamond.pays(!isCautious && seen.conversion().failures() == 0)
            && seen.isUnpredictable()) {
          diamond.convert(seen.conversion());
          graph.tidy();
        }
      }
    }
  }

  private boolean pays(boolean movesChecks) {
    if (whenTrue.last().op() != Op.JUMP || !whenTrue.successors().equals(whenFalse.successors())) {
      return false;
    }
    int cost = 0;
    for (Block arm : block.successors()) {
      for (Node node : arm.nodes().subList(0, arm.nodes().size() - 1)) {
        if (!node.canBeSpeculated() || node.isBox() || (node.exit().isPresent() && !movesChecks)) {
          return false;
        }
        cost += node.op().isDivision() ? 5 : node.op() == Op.MUL || node.op() == Op.CALL ? 2 : 1;
      }
    }
    for (Node phi : merge().phis()) {
      // No mask can choose between boxes.
      cost +=
          phi.input(edge(whenTrue)) == phi.input(edge(whenFalse))
              ? 0
              : phi.isBox() ? MOST_OPERATIONS + 1 : 2;
    }
    return cost <= MOST_OPERATIONS;
  }

  private Block merge() {
    return whenTrue.successors().get(0);
  }

  private int edge(Block arm) {
    return merge().predecessors().indexOf(arm);
  }

  private void convert(ValueProfile guess) {
    SideExit failed = new SideExit(branch.exit().orElseThrow().state(), guess);
    block.nodes().remove(branch);
    for (Block arm : block.successors()) {
      Node jump = arm.last();
      for (Node node : arm.takeNodes()) {
        (node == jump ? arm : block)
            .add(node.exit().isPresent() && node != jump ? node.setExit(failed) : node);
      }
    }
    // The mask is all ones if a < b, if a > b or if a != b. The other relations are their
    // negations.
    Relation relation = branch.relation();
    boolean direct = relation == Relation.LT || relation == Relation.GT || relation == Relation.NE;
    Node mask = mask(direct ? relation : relation.negated());
    for (Node phi : merge().phis()) {
      Node chosen =
          isExtreme(phi)
              ? extreme(phi)
              : select(
                  mask,
                  phi.input(edge(direct ? whenTrue : whenFalse)),
                  phi.input(edge(direct ? whenFalse : whenTrue)),
                  phi.range());
      phi.setInput(edge(whenTrue), chosen);
      phi.setRangeOf(edge(whenTrue), phi.range());
    }
    block.unlinkFrom(whenFalse);
    out.add(Op.JUMP);
  }

  /** Whether the phi takes the lesser or the greater of the two {@code int}s that are compared. */
  private boolean isExtreme(Node phi) {
    Node first = phi.input(edge(whenTrue));
    Node second = phi.input(edge(whenFalse));
    return branch.relation() != Relation.EQ
        && branch.relation() != Relation.NE
        && branch.rangeOf(0).isInt()
        && branch.rangeOf(1).isInt()
        && ((isSame(first, branch.input(0)) && isSame(second, branch.input(1)))
            || (isSame(first, branch.input(1)) && isSame(second, branch.input(0))));
  }

  private static boolean isSame(Node a, Node b) {
    return a == b || (a.isConstant() && b.isConstant() && a.constant().equals(b.constant()));
  }

  /** These two routines are the one sure way to get a conditional move from HotSpot. */
  private Node extreme(Node phi) {
    boolean testsLess = branch.relation() == Relation.LT || branch.relation() == Relation.LE;
    boolean takesLeft = isSame(phi.input(edge(whenTrue)), branch.input(0));
    return out.call(
            testsLess == takesLeft ? Routine.MIN_INT : Routine.MAX_INT,
            branch.input(0),
            branch.input(1))
        .setRange(phi.range());
  }

  private Node mask(Relation relation) {
    int first = relation == Relation.GT ? 1 : 0;
    Node a = branch.input(first);
    Node b = branch.input(1 - first);
    Interval range = branch.rangeOf(first).minus(branch.rangeOf(1 - first));
    Node difference = out.word(Op.SUB, a, b);
    if (relation == Relation.NE && Interval.of(0, 1).contains(range)) {
      return out.word(Op.SUB, b, a);
    } else if (relation == Relation.NE) {
      return !range.isWord() || (range.min().signum() < 0 && range.max().signum() > 0)
          ? out.nonZero(difference)
          : out.sign(range.isNonNegative() ? out.word(Op.SUB, b, a) : difference, Interval.WORD);
    } else if (range.isWord()) {
      return out.sign(difference, Interval.WORD);
    }
    // The sign of the difference is wrong exactly when the subtraction overflows.
    Node overflow = out.word(Op.AND, out.word(Op.XOR, a, b), out.word(Op.XOR, a, difference));
    return out.sign(out.word(Op.XOR, difference, overflow), Interval.WORD);
  }

  /** The first value if the mask is all ones, and the second if it is zero. */
  private Node select(Node mask, Node first, Node second, Interval range) {
    if (first == second) {
      return first;
    } else if (isStepFrom(first, second)) {
      return out.add(first.op(), second, out.word(Op.AND, mask, first.input(1))).setRange(range);
    } else if (isStepFrom(second, first)) {
      return out.add(
              second.op(), first, out.word(Op.AND, out.word(Op.XOR, mask, -1), second.input(1)))
          .setRange(range);
    }
    return out.add(
            Op.OR,
            out.word(Op.AND, mask, first),
            out.word(Op.AND, out.word(Op.XOR, mask, -1), second))
        .setRange(range);
  }

  private static boolean isStepFrom(Node value, Node base) {
    return (value.op() == Op.ADD || value.op() == Op.SUB) && value.input(0) == base;
  }
}
