package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import java.util.List;
import java.util.Optional;

/**
 * Recognises {@code x - x / y * y}, which is {@code x % y}. As a remainder it has a tight interval
 * and cannot overflow, and the processor gets it from the same division as the quotient.
 */
final class Remainders {
  private Remainders() {}

  /**
   * The remainder, if the subtrahend is such a product. That must have no other use, and is
   * dropped.
   */
  static Optional<Node> recognise(Cursor out, Node dividend, Node subtrahend) {
    Node product = unchecked(subtrahend);
    for (int i = 0; i < 2 && product.op() == Op.MUL; i++) {
      Node quotient = unchecked(product.input(i));
      if (quotient.op().isQuotient()
          && quotient.input(0) == dividend
          && areSame(quotient.input(1), product.input(1 - i))) {
        subtrahend.block().nodes().removeAll(List.of(product, subtrahend));
        return Optional.of(
            out.add(quotient.op() == Op.DIV ? Op.MOD : Op.REM, dividend, quotient.input(1)));
      }
    }
    return Optional.empty();
  }

  private static Node unchecked(Node value) {
    return value.op() == Op.NARROW ? value.input(0) : value;
  }

  private static boolean areSame(Node a, Node b) {
    return a == b || (a.isConstant() && b.isConstant() && a.constant().equals(b.constant()));
  }
}
