package imp.vm.machine;

import imp.vm.flow.Expr;
import imp.vm.flow.Subroutine;

/** Sees each operation of an exact step. This is how a profile is taken. */
public interface OperationListener {
  OperationListener NONE = new OperationListener() {};

  /** The operands are in these slots, and the operation comes next. */
  default void computing(Expr.Binary operation, int left, int right) {}

  default void computed(Expr.Binary operation, int result) {}

  /**
   * A load or a store has found its cell, which is or is not among the {@link Cells#plain} ones.
   */
  default void accessed(int statement, boolean isPlain) {}

  /** A load has got the value in this slot, or a procedure is about to return it. */
  default void produced(int statement, int slot) {}

  /** A store has put the value in this slot into its cell. */
  default void stored(int statement, int slot) {}

  /** The statement applies a function with this {@link Tuples#code}. */
  default void applied(int statement, int code) {}

  /** The statement has begun a call, and the innermost frame has the arguments. */
  default void entered(int statement, Subroutine callee) {}
}
