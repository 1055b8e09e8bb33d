package imp.jit.ir;

import java.util.ArrayList;
import java.util.List;

/**
 * A basic block: its phis, then other nodes in the order of execution, and last one that ends it.
 */
public final class Block {
  private final List<Block> predecessors = new ArrayList<>(2);
  private final List<Block> successors = new ArrayList<>(2);
  private List<Node> nodes = new ArrayList<>();
  private Block dominator = this;
  private int index;
  private boolean refuels;

  Block(int index) {
    this.index = index;
  }

  /**
   * The place in {@link Graph#blocks}. Only the back edges of loops lead to a lower or equal one.
   */
  public int index() {
    return index;
  }

  void setIndex(int index) {
    this.index = index;
  }

  /** The live list of nodes. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Empties the block and returns what it held, for a pass that then fills it again. */
  public List<Node> takeNodes() {
    List<Node> taken = nodes;
    nodes = new ArrayList<>();
    return taken;
  }

  public Node last() {
    return nodes.get(nodes.size() - 1);
  }

  /** Adds a node at the end, but before the one that ends the block if that is there already. */
  public Node add(Node node) {
    node.setBlock(this);
    nodes.add(nodes.size() - (!nodes.isEmpty() && last().op().endsBlock() ? 1 : 0), node);
    return node;
  }

  public List<Node> phis() {
    List<Node> phis = new ArrayList<>();
    for (int i = 0; i < nodes.size() && nodes.get(i).op() == Op.PHI; i++) {
      phis.add(nodes.get(i));
    }
    return phis;
  }

  /** In the order of the inputs of the phis. A loop's header has its preheader first. */
  public List<Block> predecessors() {
    return predecessors;
  }

  public List<Block> successors() {
    return successors;
  }

  public void linkTo(Block successor) {
    successors.add(successor);
    successor.predecessors.add(this);
  }

  /** Removes an edge, and its input from each phi of the successor. */
  public void unlinkFrom(Block successor) {
    int edge = successor.predecessors.indexOf(this);
    for (Node phi : successor.phis()) {
      phi.removeInput(edge);
    }
    successor.predecessors.remove(edge);
    successors.remove(successor);
  }

  /**
   * Whether this heads a loop that makes calls. A call may get more fuel, so nothing bounds the
   * turns of such a loop.
   */
  public boolean refuels() {
    return refuels;
  }

  public void setRefuels() {
    refuels = true;
  }

  public boolean isLoopHeader() {
    return predecessors.size() > 1 && predecessors.get(predecessors.size() - 1).index >= index;
  }

  /** The nearest other block that every path to this one passes. The first block gives itself. */
  public Block dominator() {
    return dominator;
  }

  /**
   * Works out the dominator from those of the earlier blocks. Back edges make no difference to it.
   */
  public void findDominator() {
    dominator = predecessors.isEmpty() ? this : predecessors.get(0);
    for (Block predecessor : predecessors) {
      Block other = predecessor.index < index ? predecessor : dominator;
      while (other != dominator) {
        if (other.index > dominator.index) {
          other = other.dominator;
        } else {
          dominator = dominator.dominator;
        }
      }
    }
  }

  public boolean dominates(Block other) {
    Block above = other;
    while (above.index > index) {
      above = above.dominator;
    }
    return above == this;
  }

  @Override
  public String toString() {
    return "b" + index;
  }
}
