package imp.vm.flow;

import java.util.ArrayList;
import java.util.List;

/**
 * The expressions of a statement as operations on registers, in the order of evaluation.
 *
 * @param values the register that then holds each expression's value. For an assignment that
 *     computes anything, it is the target itself.
 */
public record ThreeAddressCode(List<Operation> operations, List<Integer> values) {
  /** {@code target := left operator right}, with the operator of {@code source}. */
  public record Operation(int target, int left, int right, Expr.Binary source) {}

  public static ThreeAddressCode of(Statement statement) {
    List<Operation> operations = new ArrayList<>();
    List<Integer> values = new ArrayList<>();
    for (Expr expression : statement.expressions()) {
      int free = values.size();
      values.add(
          compute(
              expression,
              statement instanceof Statement.Assign assign ? assign.target().register() : free,
              free,
              operations));
    }
    return new ThreeAddressCode(operations, values);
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
