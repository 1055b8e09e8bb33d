package imp.jit.ir;

import imp.frontend.core.Relation;
import java.math.BigInteger;

/**
 * Adds nodes to the end of a block. It leaves out those that an identity such as x + 0 = x makes
 * needless.
 */
public final class Cursor {
  private final Graph graph;
  private final Block block;
  private final int statement;

  /** The nodes will count as part of this statement. */
  public Cursor(Graph graph, Block block, int statement) {
    this.graph = graph;
    this.block = block;
    this.statement = statement;
  }

  public Node constant(long value) {
    return graph.constant(value);
  }

  public Node constant(BigInteger value) {
    return graph.constant(value);
  }

  /** Adds exactly this node. */
  public Node add(Op op, Node... inputs) {
    Node node = graph.newNode(op, block, statement);
    for (Node input : inputs) {
      node.addInput(input);
    }
    return block.add(node);
  }

  public Node call(Routine routine, Node... arguments) {
    return add(Op.CALL, arguments).setRoutine(routine);
  }

  public Node guard(Node left, Relation relation, Node right, SideExit exit) {
    return add(Op.GUARD, left, right).setRelation(relation).setExit(exit);
  }

  public Node narrow(Node value, Interval limit, SideExit exit) {
    return add(Op.NARROW, value).setLimit(limit).setExit(exit);
  }

  /** An operation on words, which wraps round. */
  public Node word(Op op, Node a, Node b) {
    boolean commutes = op.isModular() && op != Op.SUB;
    if (commutes && a.isConstant() && !b.isConstant()) {
      return word(op, b, a);
    } else if (b.isConstant(0) && !op.isDivision()) {
      return op == Op.MUL || op == Op.AND ? b : a;
    } else if (a.isConstant(0)
        && (op == Op.SHL || op == Op.SAR || op == Op.SHR || op == Op.MUL || op == Op.AND)) {
      return a;
    } else if (a.isConstant(0) && commutes) {
      return b;
    } else if ((op == Op.MUL && b.isConstant(1)) || (op == Op.AND && b.isConstant(-1))) {
      return a;
    }
    return add(op, a, b);
  }

  public Node word(Op op, Node a, long b) {
    return word(op, a, constant(b));
  }

  /** All ones if the word, which is in the range, is negative, and else zero. */
  public Node sign(Node word, Interval range) {
    return range.isNonNegative()
        ? constant(0)
        : range.max().signum() < 0 ? constant(-1) : word(Op.SAR, word, Long.SIZE - 1);
  }

  /** All ones if the word is not zero, and else zero. */
  public Node nonZero(Node word) {
    return sign(word(Op.OR, word, word(Op.SUB, constant(0), word)), Interval.WORD);
  }
}
