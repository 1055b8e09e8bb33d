package imp.jit.range;

import imp.frontend.tree.Operator;
import imp.vm.flow.Expr;
import java.util.HashMap;
import java.util.Map;

/** What is known of the registers at one point. A register that is not listed may hold any word. */
public record Ranges(Map<Integer, Range> known) {
  public static final Ranges NONE = new Ranges(Map.of());

  /** The values that the expression can have, if its evaluation succeeds. */
  public Range of(Expr expression) {
    if (expression instanceof Expr.Var variable) {
      return of(variable.register());
    }
    if (expression instanceof Expr.Const constant) {
      return new Range(constant.value().longValue(), constant.value().longValue());
    }
    Expr.Binary binary = (Expr.Binary) expression;
    Range result = of(binary.left()).apply(binary.operator(), of(binary.right()));
    return isSquare(binary) ? result.nonNegative() : result;
  }

  public boolean fits(Expr.Binary operation) {
    return of(operation.left()).fits(operation.operator(), of(operation.right()));
  }

  Range of(int register) {
    return known.getOrDefault(register, Range.ANY);
  }

  Ranges with(int register, Range range) {
    Map<Integer, Range> copy = new HashMap<>(known);
    copy.put(register, range);
    return new Ranges(copy);
  }

  Ranges join(Ranges other) {
    Map<Integer, Range> both = new HashMap<>();
    for (Map.Entry<Integer, Range> entry : known.entrySet()) {
      both.put(entry.getKey(), entry.getValue().join(other.of(entry.getKey())));
    }
    return new Ranges(both);
  }

  static boolean isSquare(Expr.Binary operation) {
    return operation.operator() == Operator.MUL
        && operation.left().isSameVariable(operation.right());
  }
}
