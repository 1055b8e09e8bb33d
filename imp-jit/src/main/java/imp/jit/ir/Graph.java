package imp.jit.ir;

import imp.vm.flow.Subroutine;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A region of a program as a control-flow graph in SSA form. The graph is reducible, and each
 * successor of a branch has no other predecessor. Passes change it in place: they run while the JVM
 * is cold, where a copy for each pass would show in the time of a short run.
 */
public final class Graph {
  /**
   * The most fuel that one entry into compiled code is given. So no loop that makes no calls turns
   * more often.
   */
  public static final int MAX_TURNS = 1 << 22;

  private final Region region;
  private final Subroutine subroutine;
  private final boolean isProcedure;
  private final List<Block> blocks = new ArrayList<>();
  private int nodeCount;

  /**
   * The graph of a procedure is called, and has no frame on the machine's stack until it takes a
   * side exit.
   */
  public Graph(Region region, Subroutine subroutine, boolean isProcedure) {
    this.region = region;
    this.subroutine = subroutine;
    this.isProcedure = isProcedure;
    newBlock();
  }

  /** What the region is part of. */
  public Subroutine subroutine() {
    return subroutine;
  }

  public boolean isProcedure() {
    return isProcedure;
  }

  public Region region() {
    return region;
  }

  /** The blocks, each after all its predecessors but those of back edges. */
  public List<Block> blocks() {
    return blocks;
  }

  public Block entry() {
    return blocks.get(0);
  }

  /** Every node has an id below this. */
  public int nodeCount() {
    return nodeCount;
  }

  /** The nodes of all blocks, in order. */
  public List<Node> nodes() {
    List<Node> all = new ArrayList<>();
    for (Block block : blocks) {
      all.addAll(block.nodes());
    }
    return all;
  }

  public Block newBlock() {
    Block block = new Block(blocks.size());
    blocks.add(block);
    return block;
  }

  public Node constant(BigInteger value) {
    return newNode(Op.CONSTANT, entry(), region.start()).setLimit(Interval.of(value));
  }

  public Node constant(long value) {
    return constant(BigInteger.valueOf(value));
  }

  Node newNode(Op op, Block block, int statement) {
    return new Node(nodeCount++, op, block, statement);
  }

  /**
   * Cleans up after a pass. Drops the blocks that nothing reaches, joins each block to its only
   * predecessor if that has no other successor, and drops replaced nodes and phis that have one
   * value.
   */
  public void tidy() {
    List<Block> old = new ArrayList<>(blocks);
    for (Block block : old) {
      if (block != entry()
          && (block.predecessors().isEmpty()
              || block.predecessors().get(0).index() >= block.index())) {
        for (Block successor : new ArrayList<>(block.successors())) {
          block.unlinkFrom(successor);
        }
        block.takeNodes();
      }
    }
    boolean changed = true;
    while (changed) {
      changed = replaceTrivialPhis();
    }
    blocks.clear();
    for (Block block : old) {
      if (!block.nodes().isEmpty()) {
        absorbSuccessors(block);
        for (Node node : block.takeNodes()) {
          if (!node.isReplaced()) {
            block.add(node);
          }
        }
        blocks.add(block);
      }
    }
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).setIndex(i);
    }
    for (Block block : blocks) {
      block.findDominator();
    }
  }

  private static void absorbSuccessors(Block block) {
    while (block.successors().size() == 1 && block.successors().get(0).predecessors().size() == 1) {
      Block next = block.successors().remove(0);
      block.nodes().remove(block.nodes().size() - 1);
      block.nodes().addAll(next.takeNodes());
      for (Block successor : next.successors()) {
        block.successors().add(successor);
        successor.predecessors().set(successor.predecessors().indexOf(next), block);
      }
    }
  }

  private boolean replaceTrivialPhis() {
    boolean changed = false;
    for (Block block : blocks) {
      for (Node phi : block.phis()) {
        if (!phi.isReplaced() && hasOneValue(phi)) {
          phi.replaceWith(phi.input(0));
          changed = true;
        }
      }
    }
    return changed;
  }

  private static boolean hasOneValue(Node phi) {
    for (int i = 1; i < phi.arity(); i++) {
      if (phi.input(i) != phi && phi.input(i) != phi.input(0)) {
        return false;
      }
    }
    return true;
  }
}
