package imp.difftest.fuzz;

import imp.frontend.core.Relation;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Graph;
import imp.jit.ir.GraphListener;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Representation;
import imp.jit.ir.Routine;
import imp.jit.ir.SideExit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A mistake that a pass of the JIT could make. Each is named after its pass, and leaves a
 * well-formed graph.
 */
enum PassFault {
  /** Spends no fuel on the turn that leaves a loop. */
  BUILD {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.LEAVE && state(node).fuel().op() == Op.SPEND) {
        restate(node, state(node).statement(), state(node).fuel().input(0));
      }
    }
  },

  /** Lets a check leave to an earlier statement although something has been written since. */
  STATE_SHARING {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.NARROW) {
        SideExit exit = node.exit().orElseThrow();
        Node first =
            node.block().nodes().stream()
                .filter(n -> n.exit().isPresent())
                .findFirst()
                .orElseThrow();
        node.setExit(new SideExit(exit.cause(), state(first), exit.guess()));
      }
    }
  },

  /** Takes two sums for equal if their first terms are. */
  VALUE_NUMBERING {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.ADD) {
        node.block().nodes().stream()
            .filter(other -> other.op() == Op.ADD && other.input(0) == node.input(0))
            .findFirst()
            .ifPresent(node::replaceWith);
      }
    }
  },

  /** Trusts that a divisor stays the same, with no test on entry. */
  SPECULATION {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.ENTRY && node.limit().isConstant()) {
        node.replaceWith(graph.constant(node.limit().min()));
      }
    }
  },

  /** Takes a remainder for non-negative, whatever its dividend. */
  INTERVAL_ANALYSIS {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.REM && node.rangeOf(0).isWord()) {
        node.setRangeOf(0, node.rangeOf(0).meet(Interval.natural(Long.SIZE)));
      }
    }
  },

  /** Removes the check of a sum that is one bit too long. */
  CHECK_REMOVAL {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.NARROW
          && node.input(0).op() == Op.ADD
          && node.limit().isWord()
          && node.rangeOf(0).bits() == Long.SIZE) {
        node.replaceWith(node.input(0).setRange(node.range()));
      }
    }
  },

  /** Loses the borrow between two words. */
  WIDE_VALUES {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.routine() == Routine.BORROW) {
        node.replaceWith(graph.constant(0));
      }
    }
  },

  /** Rounds the multiplier for an invariant divisor down. */
  STRENGTH_REDUCTION {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.routine() == Routine.MUL_HIGH && node.input(1).routine() == Routine.MULTIPLIER) {
        Node multiplier = node.input(1);
        node.setInput(
            1, new Cursor(graph, multiplier.block(), node.statement()).word(Op.SUB, multiplier, 1));
      }
    }
  },

  /** Turns a difference round as it regroups a sum. */
  REASSOCIATION {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (isNew && node.op() == Op.SUB) {
        Node first = node.input(0);
        node.setInput(0, node.input(1));
        node.setInput(1, first);
      }
    }
  },

  /** Lets a hoisted check leave to the statement that it came from, not to the head of the loop. */
  HOISTING {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      Node last = node.block().last();
      if (node != last
          && last.op() == Op.JUMP
          && last.exit().isPresent()
          && node.exit().isPresent()
          && state(node) == state(last)) {
        restate(node, node.statement(), state(node).fuel());
      }
    }
  },

  /** Takes the sign of a difference from bit 31. */
  IF_CONVERSION {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (isNew && node.op() == Op.SAR) {
        node.setInput(1, graph.constant(Integer.SIZE - 1));
      }
    }
  },

  /** Takes the left value where it should take the lesser. */
  IF_CONVERSION_TO_MINIMUM {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.routine() == Routine.MIN_INT) {
        node.setInput(1, node.input(0));
      }
    }

    @Override
    String pass() {
      return IF_CONVERSION.pass();
    }
  },

  /** Takes a loop that has just reached its bound for one that is out of fuel. */
  STRIP_MINING {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (isNew && node.op() == Op.GUARD && node.relation() == Relation.GE) {
        node.setRelation(Relation.GT);
      }
    }
  },

  /** Forgets that a frame state needs a phi. */
  DEAD_CODE {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.PHI
          && node.block().isLoopHeader()
          && graph.nodes().stream().noneMatch(user -> user.inputs().contains(node))) {
        node.replaceWith(node.input(0));
      }
    }
  },

  /** Computes a product in an {@code int} because both factors fit one. */
  INT_VALUES {
    @Override
    void plant(Graph graph, Node node, boolean isNew) {
      if (node.op() == Op.MUL && node.rangeOf(0).isInt() && node.rangeOf(1).isInt()) {
        node.setRepresentation(Representation.INT);
      }
    }
  };

  /** Makes the mistake at this node, if it applies. A node is new if the pass has made it. */
  abstract void plant(Graph graph, Node node, boolean isNew);

  String pass() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Plants the fault in each graph of one engine. */
  GraphListener listener() {
    return new GraphListener() {
      private int oldNodes;

      @Override
      public void after(String pass, Graph graph) {
        if (pass.equals(pass())) {
          graph.nodes().forEach(node -> plant(graph, node, node.id() >= oldNodes));
          graph.blocks().forEach(block -> block.nodes().removeIf(Node::isReplaced));
        }
        oldNodes = graph.nodeCount();
      }
    };
  }

  private static FrameState state(Node node) {
    return node.exit().orElseThrow().state();
  }

  private static void restate(Node node, int statement, Node fuel) {
    SideExit exit = node.exit().orElseThrow();
    List<Node> values = new ArrayList<>(List.of(fuel));
    for (int i = 0; i < exit.state().registers().size(); i++) {
      values.add(exit.state().value(i));
    }
    node.setExit(
        new SideExit(
            exit.cause(),
            new FrameState(statement, exit.state().registers(), values, exit.state().caller()),
            exit.guess()));
  }
}
