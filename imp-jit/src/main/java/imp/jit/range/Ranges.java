package imp.jit.range;

import imp.frontend.core.Operator;
import imp.vm.flow.DividedProduct;
import imp.vm.flow.Expr;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What is known of the registers at one point. A register that is not listed is within {@code
 * others}.
 *
 * @param wideProducts whether {@code (a * b + c) / m} and its kin get a 128-bit middle, in place of
 *     a check
 */
public record Ranges(Map<Integer, Range> known, Range others, boolean wideProducts) {
  static final Ranges NONE = new Ranges(Map.of());

  /** For code that assumes nothing, and divides products of 128 bits. */
  public static final Ranges WIDE = new Ranges(Map.of(), Range.ANY, true);

  Ranges(Map<Integer, Range> known) {
    this(known, Range.ANY);
  }

  Ranges(Map<Integer, Range> known, Range others) {
    this(known, others, false);
  }

  /** The parts of a division whose dividend is computed in 128 bits, and so may not be a word. */
  public Optional<DividedProduct> widened(Expr.Binary operation) {
    Optional<DividedProduct> parts = wideProducts ? DividedProduct.of(operation) : Optional.empty();
    return parts.isPresent() && !fits(parts.get().product()) ? parts : Optional.empty();
  }

  /** The values that the expression can have, if its evaluation succeeds. */
  public Range of(Expr expression) {
    if (expression instanceof Expr.Var variable) {
      return of(variable.register());
    }
    if (expression instanceof Expr.Const constant) {
      return new Range(constant.value().longValue(), constant.value().longValue());
    }
    Expr.Binary binary = (Expr.Binary) expression;
    boolean isWidened = wideProducts && DividedProduct.of(binary).isPresent();
    if (isWidened && binary.operator().isQuotient()) {
      return Range.ANY;
    }
    Range result =
        (isWidened ? Range.ANY : of(binary.left())).apply(binary.operator(), of(binary.right()));
    return isSquare(binary) ? result.nonNegative() : result;
  }

  public boolean fits(Expr.Binary operation) {
    return of(operation.left()).fits(operation.operator(), of(operation.right()));
  }

  Range of(int register) {
    return known.getOrDefault(register, others);
  }

  Ranges with(int register, Range range) {
    Map<Integer, Range> copy = new HashMap<>(known);
    copy.put(register, range);
    return new Ranges(copy, others);
  }

  Ranges join(Ranges other) {
    Map<Integer, Range> both = new HashMap<>();
    for (Map.Entry<Integer, Range> entry : known.entrySet()) {
      both.put(entry.getKey(), entry.getValue().join(other.of(entry.getKey())));
    }
    for (Map.Entry<Integer, Range> entry : other.known.entrySet()) {
      both.putIfAbsent(entry.getKey(), entry.getValue().join(others));
    }
    return new Ranges(both, others.join(other.others));
  }

  static boolean isSquare(Expr.Binary operation) {
    return operation.operator() == Operator.MUL
        && operation.left().isSameVariable(operation.right());
  }
}
