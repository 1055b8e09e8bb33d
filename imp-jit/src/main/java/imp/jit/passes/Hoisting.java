package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;
import java.util.List;

/**
 * Moves what does not change in a loop to before the loop. A check moves only if every whole turn
 * makes it. It then leaves to the head of the loop, and if that turns out too early it stays in
 * place the next time.
 */
final class Hoisting {
  private Hoisting() {}

  static void run(Graph graph, Profile profile, boolean isCautious) {
    for (Loop loop : Loop.treeOf(graph)) {
      FrameState atHead = loop.preheader().last().exit().orElseThrow().state();
      boolean movesRows = !isCautious && keepsRows(graph, loop);
      for (Block block : graph.blocks()) {
        if (loop.contains(block)) {
          hoist(block, loop, atHead, !isCautious && loop.alwaysPasses(block));
          if (movesRows) {
            hoistRows(block, loop, atHead, profile);
          }
        }
      }
    }
  }

  /**
   * Whether the loop leaves alone all cells that hold arrays. A store to a plain array cannot meet
   * one.
   */
  private static boolean keepsRows(Graph graph, Loop loop) {
    for (Block block : graph.blocks()) {
      for (Node node : loop.contains(block) ? block.nodes() : List.<Node>of()) {
        if (node.op() == Op.INVOKE
            || node.routine() == Routine.STORE_BOX
            || node.routine() == Routine.STORE_WORD) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Moves the load of a row even from under a test, as it seldom fails and costs several checks.
   */
  private static void hoistRows(Block block, Loop loop, FrameState atHead, Profile profile) {
    for (Node node : block.takeNodes()) {
      if (node.op() == Op.LOAD_ARRAY
          && hasInvariantInputs(node, loop)
          && profile.earlyLoad(node.statement()).failures() == 0) {
        loop.preheader()
            .add(node.setExit(new SideExit(atHead, profile.earlyLoad(node.statement()))));
      } else {
        block.add(node);
      }
    }
  }

  private static void hoist(Block block, Loop loop, FrameState atHead, boolean movesChecks) {
    for (Node node : block.takeNodes()) {
      if (!node.canBeSpeculated() || !hasInvariantInputs(node, loop)) {
        block.add(node);
      } else if (node.exit().isEmpty()) {
        loop.preheader().add(node);
      } else {
        ValueProfile guess = node.exit().get().guess().orElseThrow();
        if (movesChecks && guess.failures() == 0) {
          loop.preheader().add(node.setExit(new SideExit(atHead, guess)));
        } else {
          block.add(node);
        }
      }
    }
  }

  private static boolean hasInvariantInputs(Node node, Loop loop) {
    for (int i = 0; i < node.arity(); i++) {
      if (!loop.isInvariant(node.input(i))) {
        return false;
      }
    }
    return true;
  }
}
