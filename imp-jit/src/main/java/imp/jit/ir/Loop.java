package imp.jit.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A natural loop: a header, and the blocks from which a back edge to it can be reached. */
public final class Loop {
  private final Block header;
  private final BitSet body = new BitSet();
  private Optional<Loop> parent = Optional.empty();
  private boolean isInnermost = true;

  private Loop(Block header) {
    this.header = header;
    body.set(header.index());
    Deque<Block> unvisited = new ArrayDeque<>();
    for (Block latch : latches()) {
      unvisited.push(latch);
    }
    while (!unvisited.isEmpty()) {
      Block block = unvisited.pop();
      if (!contains(block)) {
        body.set(block.index());
        for (Block predecessor : block.predecessors()) {
          unvisited.push(predecessor);
        }
      }
    }
  }

  /** The loop tree of a graph, as a list in which each loop comes before those around it. */
  public static List<Loop> treeOf(Graph graph) {
    List<Loop> loops = new ArrayList<>();
    for (int i = graph.blocks().size() - 1; i >= 0; i--) {
      if (graph.blocks().get(i).isLoopHeader()) {
        Loop loop = new Loop(graph.blocks().get(i));
        for (Loop inner : loops) {
          if (inner.parent.isEmpty() && loop.contains(inner.header)) {
            inner.parent = Optional.of(loop);
            loop.isInnermost = false;
          }
        }
        loops.add(loop);
      }
    }
    return loops;
  }

  /** The innermost loop of the tree that holds the block. */
  public static Optional<Loop> around(Block block, List<Loop> tree) {
    for (Loop loop : tree) {
      if (loop.contains(block)) {
        return Optional.of(loop);
      }
    }
    return Optional.empty();
  }

  public Block header() {
    return header;
  }

  /** The one block outside the loop that leads to the header. */
  public Block preheader() {
    return header.predecessors().get(0);
  }

  /** The blocks that jump back to the header. */
  public List<Block> latches() {
    return header.predecessors().subList(1, header.predecessors().size());
  }

  public Optional<Loop> parent() {
    return parent;
  }

  public boolean isInnermost() {
    return isInnermost;
  }

  public boolean contains(Block block) {
    return body.get(block.index());
  }

  /** Whether the value is computed before the loop. */
  public boolean isInvariant(Node value) {
    return !contains(value.block());
  }

  public boolean hasInvariantInputs(Node node) {
    for (int i = 0; i < node.arity(); i++) {
      if (!isInvariant(node.input(i))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the block is part of every whole turn. */
  public boolean alwaysPasses(Block block) {
    for (Block latch : latches()) {
      if (!block.dominates(latch)) {
        return false;
      }
    }
    return true;
  }
}
