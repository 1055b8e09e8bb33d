package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Loop;
import imp.jit.ir.Node;
import imp.jit.ir.SideExit;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;

/**
 * Moves what does not change in a loop to before the loop. A check moves only if every whole turn
 * makes it. It then leaves to the head of the loop, and if that turns out too early it stays in
 * place the next time.
 */
final class Hoisting {
  private final Loop loop;
  private final FrameState atHead;
  private final InvariantLoads loads;
  private final boolean isCautious;

  private Hoisting(Graph graph, Loop loop, Profile profile, boolean isCautious) {
    this.loop = loop;
    this.isCautious = isCautious;
    atHead = loop.preheader().last().exit().orElseThrow().state();
    loads = new InvariantLoads(graph, loop, atHead, profile, isCautious);
  }

  static void run(Graph graph, Profile profile, boolean isCautious) {
    for (Loop loop : Loop.treeOf(graph)) {
      Hoisting hoisting = new Hoisting(graph, loop, profile, isCautious);
      // A load that waits for the row of a later store can go in a second round.
      boolean changed = true;
      for (int round = 0; round < 2 && changed; round++) {
        changed = false;
        for (Block block : graph.blocks()) {
          changed |= loop.contains(block) && hoisting.hoist(block);
        }
      }
    }
  }

  /** Returns whether a row has moved. */
  private boolean hoist(Block block) {
    boolean movesChecks = !isCautious && loop.alwaysPasses(block);
    boolean hasMovedRow = false;
    for (Node node : block.takeNodes()) {
      if (loads.movesRow(node)) {
        hasMovedRow = true;
      } else if (!loads.movesWord(node) && !movesValue(node, movesChecks)) {
        block.add(node);
      }
    }
    return hasMovedRow;
  }

  private boolean movesValue(Node node, boolean movesChecks) {
    if (!node.canBeSpeculated() || !loop.hasInvariantInputs(node)) {
      return false;
    }
    if (node.exit().isPresent()) {
      ValueProfile guess = node.exit().get().guess().orElseThrow();
      if (!movesChecks || guess.failures() > 0) {
        return false;
      }
      node.setExit(new SideExit(atHead, guess));
    }
    loop.preheader().add(node);
    return true;
  }
}
