package imp.jit.passes;

import imp.frontend.core.Relation;
import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.Graph;
import imp.jit.ir.Interval;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.profile.BranchProfile;
import imp.jit.profile.Profile;
import java.math.BigInteger;
import java.util.List;

/**
 * Takes the test of the fuel out of an innermost loop that counts to a bound. Each turn moves the
 * induction variable by the same stride and spends the same fuel, so the fuel gives a second bound
 * on that variable, and the loop runs to the nearer of the two. One guard after it then asks which
 * that was. What is left is a loop that HotSpot knows as counted.
 */
final class StripMining {
  /** The longest stride, which keeps the second bound far from overflow. */
  private static final int STRIDE_BITS = 8;

  private StripMining() {}

  static void run(Graph graph, Profile profile) {
    for (Loop loop : Loop.treeOf(graph)) {
      Block latch = loop.latches().get(0);
      if (loop.isInnermost() && loop.latches().size() == 1 && latch.predecessors().size() == 1) {
        Block tester = latch.predecessors().get(0);
        Node fuelTest = latch.nodes().get(0);
        if (tester.successors().get(0) == latch
            && !loop.contains(tester.successors().get(1))
            && fuelTest.op() == Op.GUARD
            && fuelTest.exit().orElseThrow().cause() == SideExit.Cause.FUEL
            && fuelTest.input(0).op() == Op.SPEND
            && isPhiOf(loop, beforeSpending(fuelTest.input(0)))) {
          mine(graph, loop, tester.last(), fuelTest, profile.branch(latch.last().statement()));
        }
      }
    }
  }

  private static Node beforeSpending(Node fuel) {
    return fuel.op() == Op.SPEND ? beforeSpending(fuel.input(0)) : fuel;
  }

  /** A turn spends a unit for itself, and one for each inlined call. */
  private static int unitsSpent(Node fuel) {
    return fuel.op() == Op.SPEND ? 1 + unitsSpent(fuel.input(0)) : 0;
  }

  private static boolean isPhiOf(Loop loop, Node node) {
    return node.op() == Op.PHI && node.block() == loop.header();
  }

  private static void mine(
      Graph graph, Loop loop, Node branch, Node fuelTest, BranchProfile turnsSeen) {
    int side = loop.isInvariant(branch.input(1)) ? 0 : 1;
    Node next = branch.input(side);
    Node bound = branch.input(1 - side);
    Relation relation = side == 0 ? branch.relation() : branch.relation().mirrored();
    long stride = stride(loop, next);
    boolean rises = relation == Relation.LT || relation == Relation.LE;
    boolean falls = relation == Relation.GT || relation == Relation.GE;
    Interval reach = next.range().join(bound.range());
    if (!loop.isInvariant(bound)
        || !(rises ? stride > 0 : falls && stride < 0)
        || reach.bits() > Long.SIZE - 3
        || turnsSeen.isShortLoop()) {
      return;
    }

    Cursor before = new Cursor(graph, loop.preheader(), branch.statement());
    Node turns = before.word(Op.SUB, beforeSpending(fuelTest.input(0)).input(0), fuelTest.input(1));
    int units = unitsSpent(fuelTest.input(0));
    turns = before.word(Op.SAR, turns, Integer.SIZE - Integer.numberOfLeadingZeros(units - 1));
    Node start = next.input(0).input(0);
    Node byFuel =
        before.word(
            Op.ADD,
            start,
            before.word(Op.MUL, before.call(Routine.MAX, turns, before.constant(0)), stride));
    Node byTest =
        before.word(Op.ADD, bound, relation == Relation.LE ? 1 : relation == Relation.GE ? -1 : 0);
    Interval bounds =
        reach
            .join(next.rangeOf(0))
            .plus(Interval.of(falls ? -1 : 0, relation == Relation.LE ? 1 : 0));
    // The fuel keeps the nearer bound close to the start, so it may fit an int where the other does
    // not.
    Interval byFuelRange =
        next.input(0).rangeOf(0).plus(Interval.of(BigInteger.valueOf(stride * Graph.MAX_TURNS)));
    Node nearer =
        before
            .call(rises ? Routine.MIN : Routine.MAX, byTest, byFuel)
            .setRange(bounds.satisfying(rises ? Relation.LE : Relation.GE, byFuelRange));

    Block tester = branch.block();
    tester.nodes().remove(branch);
    new Cursor(graph, tester, branch.statement())
        .add(Op.BRANCH, next, nearer)
        .setRelation(rises ? Relation.LT : Relation.GT);
    fuelTest.block().nodes().remove(fuelTest);
    Block after = tester.successors().get(1);
    List<Node> rest = after.takeNodes();
    new Cursor(graph, after, branch.statement())
        .guard(next, relation.negated(), bound, fuelTest.exit().orElseThrow());
    after.nodes().addAll(rest);
  }

  /** What each turn adds, if this is the next value of an induction variable, and else 0. */
  private static long stride(Loop loop, Node next) {
    boolean isInduction =
        (next.op() == Op.ADD || next.op() == Op.SUB)
            && isPhiOf(loop, next.input(0))
            && next.input(0).input(1) == next
            && next.input(1).isConstant()
            && next.input(1).range().bits() <= STRIDE_BITS;
    return !isInduction ? 0 : next.input(1).constant().longValue() * (next.op() == Op.ADD ? 1 : -1);
  }
}
