package imp.difftest.fuzz;

import imp.difftest.generate.Feature;
import imp.jit.ir.FrameState;
import imp.jit.ir.GraphListener;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import imp.jit.passes.Pass;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/* * The campaign catches a fault in the way that compiled code returns, saves frames, drops a test of
 * bounds, or saves a load.
 */
class CallFaultTest {
  /** A mistake in a graph. Most are made as it is built. */
  enum Fault {
    /** A procedure returns without handing back the fuel that is left. */
    RETURN_KEEPS_THE_FUEL {
      @Override
      void plant(Node node) {
        if (node.routine() == Routine.SET_FUEL) {
          node.block().nodes().remove(node);
        }
      }
    },

    /**
     * A procedure returns a word without testing that it is in the range that its callers rely on.
     */
    RESULT_IS_NOT_TESTED {
      @Override
      void plant(Node node) {
        if (node.op() == Op.RETURN && node.input(0).op() == Op.NARROW) {
          Node test = node.input(0);
          node.setInput(0, test.input(0));
          node.block().nodes().remove(test);
        }
      }
    },

    /** A caller does not save its last variable when its callee takes a side exit. */
    CALLER_LOSES_A_VARIABLE {
      @Override
      void plant(Node node) {
        if (node.op() == Op.INVOKE) {
          restate(node, withoutLast(state(node)));
        }
      }
    },

    /** A side exit from an inlined call does not save the caller's last variable. */
    INLINED_CALLER_LOSES_A_VARIABLE {
      @Override
      void plant(Node node) {
        if (node.exit().isPresent() && state(node).caller().isPresent()) {
          FrameState state = state(node);
          restate(
              node,
              copy(
                  state, state.registers().size(), state.caller().map(CallFaultTest::withoutLast)));
        }
      }
    },

    /** An index is taken for an {@code int} with no test, so that 2^32 is within the bounds. */
    INDEX_IS_NOT_TESTED {
      @Override
      void plant(Node node) {
        if (node.op() == Op.LOAD_CELL || node.op() == Op.STORE_CELL) {
          Node test = node.input(1);
          node.setInput(1, test.input(0));
          node.block().nodes().remove(test);
        }
      }
    },

    /** A cell is taken to keep its value across a store. */
    LOAD_IS_NOT_REPEATED {
      @Override
      void plant(Node node) {
        if (node.op() == Op.LOAD_CELL) {
          node.block().nodes().stream()
              .filter(other -> other.op() == Op.LOAD_CELL && other.inputs().equals(node.inputs()))
              .findFirst()
              .filter(first -> first != node)
              .ifPresent(
                  first -> {
                    node.replaceWith(first);
                    node.block().nodes().remove(node);
                  });
        }
      }

      @Override
      String pass() {
        return Pass.VALUE_NUMBERING.toString();
      }
    },

    /** A load leaves a loop with no test that the loop's stores are to other arrays. */
    ALIAS_IS_NOT_TESTED {
      @Override
      void plant(Node node) {
        if (node.op() == Op.GUARD && node.input(0).routine() == Routine.BOXES_DIFFER) {
          node.block().nodes().remove(node);
        }
      }

      @Override
      String pass() {
        return Pass.HOISTING.toString();
      }
    };

    abstract void plant(Node node);

    /** The step after which the mistake is made. */
    String pass() {
      return GraphListener.BUILD;
    }
  }

  private static FrameState state(Node node) {
    return node.exit().orElseThrow().state();
  }

  private static void restate(Node node, FrameState state) {
    SideExit exit = node.exit().orElseThrow();
    node.setExit(new SideExit(exit.cause(), state, exit.guess()));
  }

  private static FrameState withoutLast(FrameState state) {
    return copy(state, Math.max(0, state.registers().size() - 1), state.caller());
  }

  private static FrameState copy(FrameState state, int variables, Optional<FrameState> caller) {
    List<Node> values = new ArrayList<>(List.of(state.fuel()));
    IntStream.range(0, variables).mapToObj(state::value).forEach(values::add);
    return new FrameState(
        state.statement(), state.registers().subList(0, variables), values, caller);
  }

  @ParameterizedTest
  @EnumSource
  void isCaught(Fault fault) {
    PassFaultTest.assertCaught(
        EnumSet.allOf(Feature.class),
        () ->
            (pass, graph) -> {
              if (pass.equals(fault.pass())) {
                graph.nodes().forEach(fault::plant);
              }
            });
  }
}
