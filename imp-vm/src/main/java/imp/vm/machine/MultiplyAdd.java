package imp.vm.machine;

import imp.frontend.core.Operator;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import java.util.Optional;

/** An expression {@code x * y + z}, with its terms in either order, or with no z. */
record MultiplyAdd(Expr.Binary product, Expr addend) {
  static Optional<MultiplyAdd> of(Expr value) {
    if (value instanceof Expr.Binary sum && sum.operator() == Operator.ADD) {
      Optional<MultiplyAdd> productFirst = of(sum.left(), sum.right());
      return productFirst.isPresent() ? productFirst : of(sum.right(), sum.left());
    }
    return of(value, RegisterCode.ZERO);
  }

  private static Optional<MultiplyAdd> of(Expr term, Expr addend) {
    return term instanceof Expr.Binary product && product.operator() == Operator.MUL
        ? Optional.of(new MultiplyAdd(product, addend))
        : Optional.empty();
  }
}
