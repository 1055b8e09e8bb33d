package imp.vm.flow;

import imp.frontend.core.Operator;
import java.math.BigInteger;
import java.util.List;

/**
 * An expression over registers. It has no effect, so an engine whose fast arithmetic fails halfway
 * through one can evaluate it again exactly.
 */
public sealed interface Expr {
  /**
   * The most leaves that an expression has. Larger ones are cut up, so recursion on them is safe.
   */
  int MAX_LEAVES = 16;

  /** An expression whose value is in a register already. */
  sealed interface Leaf extends Expr {
    int register();
  }

  /** A variable of the program, or a place on the machine's stack. */
  record Var(int register) implements Leaf {}

  /** A literal. Its register is never written. */
  record Const(int register, BigInteger value) implements Leaf {
    public boolean isPowerOfTwo() {
      return value.signum() > 0 && value.bitCount() == 1;
    }

    public boolean isWord() {
      return value.bitLength() < Long.SIZE;
    }
  }

  /** An operation, with the source position at which it may stop the run. */
  record Binary(Operator operator, Expr left, Expr right, int at) implements Expr {}

  default boolean isSameVariable(Expr other) {
    return this instanceof Var a && other instanceof Var b && a.register() == b.register();
  }

  default int leafCount() {
    return this instanceof Binary binary
        ? binary.left().leafCount() + binary.right().leafCount()
        : 1;
  }

  /** Adds the leaves to the list, from left to right. */
  default void collectLeaves(List<Leaf> leaves) {
    if (this instanceof Binary binary) {
      binary.left().collectLeaves(leaves);
      binary.right().collectLeaves(leaves);
    } else {
      leaves.add((Leaf) this);
    }
  }
}
