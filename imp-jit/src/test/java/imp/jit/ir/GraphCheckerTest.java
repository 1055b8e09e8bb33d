package imp.jit.ir;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.vm.flow.Subroutine;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each test breaks one rule in a graph with a branch and a merge. */
class GraphCheckerTest {
  private final Graph graph =
      new Graph(new Region(0, 1), new Subroutine("", 0, 1, 0, 0, 1, 1, 1), false);
  private final Block top = graph.entry();
  private final Block left = graph.newBlock();
  private final Block right = graph.newBlock();
  private final Block merge = graph.newBlock();
  private final Node x = in(top).add(Op.ENTRY);
  private final Node sum = in(left).add(Op.ADD, x, x);
  private final Node phi = in(merge).add(Op.PHI, sum, x);

  GraphCheckerTest() {
    in(top).add(Op.BRANCH, x, graph.constant(0));
    for (Block arm : List.of(left, right)) {
      top.linkTo(arm);
      arm.linkTo(merge);
      in(arm).add(Op.JUMP);
    }
    in(merge).add(Op.LEAVE).setExit(exitWith(phi));
    graph.blocks().forEach(Block::findDominator);
    new GraphChecker().after("build", graph);
  }

  private Cursor in(Block block) {
    return new Cursor(graph, block, 0);
  }

  private SideExit exitWith(Node value) {
    return new SideExit(
        SideExit.Cause.LEFT,
        new FrameState(1, List.of(0), List.of(graph.constant(0), value), Optional.empty()));
  }

  private void assertRefused(String fault) {
    assertThatThrownBy(() -> new GraphChecker().after("some-pass", graph))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageStartingWith("after some-pass")
        .hasMessageContaining(fault);
  }

  @Test
  void aValueOfOneArmIsNotUsedInTheOther() {
    in(right).add(Op.ADD, sum, x);
    assertRefused("uses " + sum + ", which does not dominate it");
  }

  @Test
  void aValueIsNotUsedBeforeItIsComputed() {
    sum.setInput(0, in(left).add(Op.MUL, x, x));
    assertRefused("does not dominate");
  }

  @Test
  void aRemovedValueIsNotUsed() {
    left.nodes().remove(sum);
    assertRefused("does not dominate");
  }

  @Test
  void aFrameStateCountsAsAUse() {
    merge.last().setExit(exitWith(sum));
    assertRefused("does not dominate");
  }

  @Test
  void theInputsOfAPhiFollowTheEdges() {
    phi.setInput(1, sum);
    assertRefused("does not dominate");
  }

  @Test
  void aPhiHasAnInputForEachEdge() {
    phi.removeInput(1);
    assertRefused("lacks an input");
  }

  @Test
  void phisComeFirst() {
    in(merge).add(Op.ADD, x, x);
    in(merge).add(Op.PHI, x, x);
    assertRefused("is not at the start");
  }

  @Test
  void aGuardHasASideExit() {
    in(left).add(Op.GUARD, x, x);
    assertRefused("has no side exit");
  }

  @Test
  void aReplacedNodeIsDropped() {
    sum.replaceWith(x);
    assertRefused("out of place");
  }

  @Test
  void anArmOfABranchHasNoOtherPredecessor() {
    left.linkTo(right);
    assertRefused("is critical");
  }

  @Test
  void bothEndsOfAnEdgeKnowIt() {
    merge.predecessors().remove(left);
    assertRefused("does not know it as a predecessor");
  }

  @Test
  void aBlockThatLeavesHasNoSuccessor() {
    Block next = graph.newBlock();
    in(next).add(Op.LEAVE).setExit(exitWith(x));
    merge.linkTo(next);
    assertRefused("do not suit its last node");
  }
}
