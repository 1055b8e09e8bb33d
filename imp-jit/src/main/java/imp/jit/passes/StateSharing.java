package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.SideExit;
import java.util.Optional;

/**
 * Lets a side exit leave to an earlier statement, if nothing since has had an effect and the
 * earlier frame state has only values that the later one has too. The machine then does those
 * statements again. So the parts of {@code c[k] := a[i] + b[j]} all leave to its start, and no
 * register is kept for a part that only a side exit would read.
 */
final class StateSharing {
  private StateSharing() {}

  static void run(Graph graph) {
    for (Block block : graph.blocks()) {
      share(block);
    }
  }

  private static void share(Block block) {
    Optional<FrameState> earlier = Optional.empty();
    int lastWriter = -1;
    for (Node node : block.nodes()) {
      if (isCheck(node)) {
        SideExit exit = node.exit().orElseThrow();
        if (earlier.isPresent() && exit.state().includes(earlier.get())) {
          node.setExit(new SideExit(exit.cause(), earlier.get(), exit.guess()));
        } else if (node.statement() != lastWriter) {
          // The state of the check that follows a print or a read holds only if that has failed.
          earlier = Optional.of(exit.state());
        }
      }
      if (node.effect() == Op.Effect.WRITES) {
        earlier = Optional.empty();
        lastWriter = node.statement();
      }
    }
  }

  /** Other exits are taken in the ordinary course of a run, which should not do its work twice. */
  private static boolean isCheck(Node node) {
    return node.exit().isPresent()
        && !node.op().endsBlock()
        && (node.exit().get().cause() == SideExit.Cause.GUESS
            || node.exit().get().cause() == SideExit.Cause.YIELD);
  }
}
