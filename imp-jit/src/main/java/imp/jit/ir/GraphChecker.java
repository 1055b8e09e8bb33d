package imp.jit.ir;

import java.util.Optional;

/**
 * Checks after each pass that a graph is well formed. Tests and the fuzzer use it; an ordinary run
 * does not.
 */
public final class GraphChecker implements GraphListener {
  /** Throws an {@link IllegalStateException} that names the pass and shows the graph. */
  @Override
  public void after(String pass, Graph graph) {
    int[] places = new int[graph.nodeCount()];
    int place = 0;
    for (Block block : graph.blocks()) {
      for (Node node : block.nodes()) {
        places[node.id()] = ++place;
      }
    }
    for (int i = 0; i < graph.blocks().size(); i++) {
      Block block = graph.blocks().get(i);
      Optional<String> fault =
          block.index() == i ? faultInEdges(block) : Optional.of("its index is wrong");
      if (fault.isEmpty()) {
        fault = faultInNodes(block, places);
      }
      if (fault.isPresent()) {
        throw new IllegalStateException(
            "after "
                + pass
                + ", in "
                + block
                + ": "
                + fault.get()
                + "\n"
                + GraphPrinter.text(graph, slot -> "r" + slot));
      }
    }
  }

  private static Optional<String> faultInEdges(Block block) {
    int expected = block.last().op() == Op.BRANCH ? 2 : block.last().op() == Op.JUMP ? 1 : 0;
    if (block.successors().size() != expected) {
      return Optional.of("its successors do not suit its last node");
    }
    for (Block successor : block.successors()) {
      if (!successor.predecessors().contains(block)) {
        return Optional.of(successor + " does not know it as a predecessor");
      } else if (expected == 2 && successor.predecessors().size() > 1) {
        return Optional.of("the edge to " + successor + " is critical");
      } else if (successor.index() <= block.index() && !successor.dominates(block)) {
        return Optional.of("the edge to " + successor + " makes the graph irreducible");
      }
    }
    for (Block predecessor : block.predecessors()) {
      if (!predecessor.successors().contains(block) || !block.dominator().dominates(predecessor)) {
        return Optional.of(
            "the edge from " + predecessor + " is stale, or goes round the dominator");
      }
    }
    return Optional.empty();
  }

  /** What reaches a node reaches the rest of its block, so a state that repeats is checked once. */
  private static Optional<String> faultInNodes(Block block, int[] places) {
    Optional<FrameState> checked = Optional.empty();
    Optional<String> fault = Optional.empty();
    for (int i = 0; i < block.nodes().size() && fault.isEmpty(); i++) {
      Node node = block.nodes().get(i);
      fault = faultInNode(block, i, places);
      if (fault.isEmpty() && node.exit().isPresent()) {
        Optional<FrameState> state = Optional.of(node.exit().get().state());
        fault = state.equals(checked) ? fault : faultInState(node, state.get(), places);
        checked = state;
      }
    }
    return fault;
  }

  private static Optional<String> faultInNode(Block block, int index, int[] places) {
    Node node = block.nodes().get(index);
    boolean needsExit =
        node.op() == Op.NARROW
            || node.op() == Op.GUARD
            || node.op() == Op.LEAVE
            || node.op() == Op.INVOKE
            || node.op().accessesCell();
    if (node.block() != block
        || node.isReplaced()
        || node.op().endsBlock() != (index == block.nodes().size() - 1)) {
      return Optional.of(node + " is out of place");
    } else if (node.op() == Op.PHI
        && ((index > 0 && block.nodes().get(index - 1).op() != Op.PHI)
            || node.arity() != block.predecessors().size())) {
      return Optional.of(node + " is not at the start, or lacks an input for each edge");
    } else if (needsExit && node.exit().isEmpty()) {
      return Optional.of(node + " has no side exit");
    }
    for (int i = 0; i < node.arity(); i++) {
      Node user = node.op() == Op.PHI ? block.predecessors().get(i).last() : node;
      if (!reaches(node.input(i), user, places)) {
        return undominated(node, node.input(i));
      }
    }
    return Optional.empty();
  }

  /** Looks at the {@link FrameState#words} without listing them, as a campaign does this often. */
  private static Optional<String> faultInState(Node node, FrameState innermost, int[] places) {
    if (!reaches(innermost.fuel(), node, places)) {
      return undominated(node, innermost.fuel());
    }
    for (Optional<FrameState> next = Optional.of(innermost);
        next.isPresent();
        next = next.get().caller()) {
      FrameState state = next.get();
      for (int i = 0, count = state.registers().size(); i < count; i++) {
        Node value = state.value(i);
        boolean isJoin = value.op() == Op.JOIN;
        for (int k = 0; k < (isJoin ? value.arity() : 1); k++) {
          Node word = isJoin ? value.input(k) : value;
          if (!reaches(word, node, places)) {
            return undominated(node, word);
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean reaches(Node value, Node user, int[] places) {
    return value.isConstant()
        || (places[value.id()] != 0
            && places[value.id()] < places[user.id()]
            && value.block().dominates(user.block()));
  }

  private static Optional<String> undominated(Node node, Node value) {
    return Optional.of(node + " uses " + value + ", which does not dominate it");
  }
}
