package imp.jit.passes;

import imp.frontend.core.Relation;
import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.profile.Profile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The part of {@link Hoisting} that moves loads out of one loop. A load may move if no store in the
 * loop can change its cell.
 */
final class InvariantLoads {
  private final Graph graph;
  private final Loop loop;
  private final FrameState atHead;
  private final Profile profile;
  private final boolean isCautious;

  /** The arrays of the loop's stores to plain cells. */
  private final Set<Node> written = new LinkedHashSet<>();

  private boolean mayWriteAnyCell;

  InvariantLoads(Graph graph, Loop loop, FrameState atHead, Profile profile, boolean isCautious) {
    this.isCautious = isCautious;
    this.graph = graph;
    this.loop = loop;
    this.atHead = atHead;
    this.profile = profile;
    for (Block block : graph.blocks()) {
      for (Node node : loop.contains(block) ? block.nodes() : List.<Node>of()) {
        if (node.op() == Op.STORE_CELL) {
          written.add(node.input(0));
        } else {
          mayWriteAnyCell |= node.mayWriteCells();
        }
      }
    }
  }

  /**
   * Moves the load of a row if it may, and says whether it did. A store to a plain array cannot
   * meet a row. It moves even from under a test, as it seldom fails and costs several checks.
   */
  boolean movesRow(Node node) {
    if (node.op() != Op.LOAD_ARRAY || !isCandidate(node)) {
      return false;
    }
    loop.preheader().add(node.setExit(tooEarly(node)));
    return true;
  }

  /**
   * Does the same for the load of a word. Guards before the loop make sure that the stores are to
   * other arrays, which a C compiler could not assume.
   */
  boolean movesWord(Node node) {
    if (node.op() != Op.LOAD_CELL || !isCandidate(node) || !loop.alwaysPasses(node.block())) {
      return false;
    }
    for (Node array : written) {
      if (!loop.isInvariant(array) || isLikelySame(array, node.input(0))) {
        return false;
      }
    }
    Cursor before = new Cursor(graph, loop.preheader(), node.statement());
    for (Node array : written) {
      before.guard(
          before.call(Routine.BOXES_DIFFER, node.input(0), array),
          Relation.NE,
          before.constant(0),
          tooEarly(node));
    }
    loop.preheader().add(node.setExit(tooEarly(node)));
    return true;
  }

  private boolean isCandidate(Node load) {
    return !isCautious
        && !mayWriteAnyCell
        && loop.hasInvariantInputs(load)
        && profile.earlyLoad(load.statement()).failures() == 0;
  }

  private SideExit tooEarly(Node load) {
    return new SideExit(atHead, profile.earlyLoad(load.statement()));
  }

  /** Two rows of one table often are. */
  private static boolean isLikelySame(Node a, Node b) {
    return a == b
        || (a.op() == Op.LOAD_ARRAY
            && b.op() == Op.LOAD_ARRAY
            && isLikelySame(a.input(0), b.input(0)));
  }
}
