package imp.vm.flow;

import imp.frontend.core.Operator;
import java.util.Optional;

/**
 * The dividend of {@code (a * b + c) % m} and its kin, which is the shape of modular and of
 * fixed-point arithmetic. The product often needs 128 bits where the operands and the result fit
 * 64.
 */
public record DividedProduct(Expr.Binary product, Optional<Expr> addend, boolean subtracts) {
  /** The parts of a division's dividend, if it has this shape. */
  public static Optional<DividedProduct> of(Expr.Binary division) {
    if (!division.operator().hasDivisor() || !(division.left() instanceof Expr.Binary dividend)) {
      return Optional.empty();
    }
    if (dividend.operator() == Operator.MUL) {
      return Optional.of(new DividedProduct(dividend, Optional.empty(), false));
    }
    if (dividend.operator().isAdditive()
        && dividend.left() instanceof Expr.Binary left
        && left.operator() == Operator.MUL) {
      return Optional.of(
          new DividedProduct(
              left, Optional.of(dividend.right()), dividend.operator() == Operator.SUB));
    }
    if (dividend.operator() == Operator.ADD
        && dividend.right() instanceof Expr.Binary right
        && right.operator() == Operator.MUL) {
      return Optional.of(new DividedProduct(right, Optional.of(dividend.left()), false));
    }
    return Optional.empty();
  }
}
