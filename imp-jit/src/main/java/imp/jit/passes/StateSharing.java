package imp.jit.passes;

import imp.jit.ir.Block;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import java.util.Optional;
import imp.jit.ir.SideExit;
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
      Optional<FrameState> sinceLastEffect = Optional.empty();
      for (Node node : block.nodes()) {
        if (isCheck(node)) {
          SideExit exit = node.exit().orElseThrow();
          if (sinceLastEffect.isPresent() && exit.state().includes(sinceLastEffect.get())) {
            node.setExit(new SideExit(exit.cause(), sinceLastEffect.get(), exit.guess()));
          } else {
            sinceLastEffect = Optional.of(exit.state());
          }
        }
        if (node.effect() == Op.Effect.WRITES) {
          sinceLastEffect = Optional.empty();
        }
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
