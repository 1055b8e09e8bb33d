package imp.vm.flow;

import java.util.ArrayList;
import java.util.List;

/**
 * The expressions of a statement as operations on registers, in the order of evaluation.
 *
 * @param left the register that then holds the first expression's value. For an assignment that
 *     computes anything, it is the target itself.
 * @param right the same for the second expression, if there is one
 */
public record ThreeAddressCode(List<Operation> operations, int left, int right) {
  /** {@code target := left operator right}, with the operator of {@code source}. */
  public record Operation(int target, int left, int right, Expr.Binary source) {}

  public static ThreeAddressCode of(Statement statement) {
    List<Operation> operations = new ArrayList<>();
    List<Expr> expressions = statement.expressions();
    int target = statement instanceof Statement.Assign assign ? assign.target().register() : 0;
    int left = expressions.isEmpty() ? 0 : compute(expressions.get(0), target, 0, operations);
    int right = expressions.size() < 2 ? 0 : compute(expressions.get(1), 1, 1, operations);
    return new ThreeAddressCode(operations, left, right);
  }

  /** Writes the target last, and no other register below the temporary {@code free}. */
  private static int compute(Expr value, int target, int free, List<Operation> operations) {
    if (!(value instanceof Expr.Binary binary)) {
      return ((Expr.Leaf) value).register();
    }
    int left = compute(binary.left(), free, free, operations);
    int right = compute(binary.right(), free + 1, free + 1, operations);
    operations.add(new Operation(target, left, right, binary));
    return target;
  }
}
