package imp.jit.build;

import imp.frontend.core.Operator;
import imp.jit.ir.Interval;
import imp.jit.ir.Op;
import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides the {@link Width} of each variable and operation of a region. The profile decides where
 * it has seen a value. Elsewhere an operation is taken to be as wide as its operands.
 */
final class Widths {
  private final Profile profile;
  private final Map<Integer, Width> variables = new HashMap<>();

  Widths(RegisterCode code, Region region, Profile profile, List<Integer> registers) {
    this.profile = profile;
    for (int register : registers) {
      variables.put(register, Width.of(profile.entry(region.start(), register)));
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = region.start(); i < region.end(); i++) {
        if (code.get(i) instanceof Statement.Assign assign
            && of(assign.value()).compareTo(of(assign.target())) > 0) {
          variables.put(assign.target().register(), of(assign.value()));
          changed = true;
        }
      }
    }
  }

  Width ofVariable(int register) {
    return variables.getOrDefault(register, Width.WORD);
  }

  Width of(Expr expression) {
    if (expression instanceof Expr.Const constant) {
      return Width.of(constant.value().bitLength(), constant.value().signum() < 0);
    } else if (expression instanceof Expr.Var variable) {
      return ofVariable(variable.register());
    }
    Expr.Binary operation = (Expr.Binary) expression;
    if (operation.operator().isRemainder() && isWidePowerOfTwo(operation.right())) {
      int bits = ((Expr.Const) operation.right()).value().getLowestSetBit();
      if (bits < Long.SIZE || isTruncation(operation)) {
        return Width.of(bits, false);
      }
    }
    ValueProfile seen = profile.operation(operation);
    if (seen.isSeen()) {
      return Width.of(seen);
    }
    return operation.operator().isRemainder()
        ? of(operation.right())
        : operation.operator().isQuotient()
            ? of(operation.left())
            : of(operation.left()).max(of(operation.right()));
  }

  /** The values that an operation which is not {@link Width#BIG} is guessed to give. */
  Interval limit(Expr.Binary operation) {
    if (of(operation) == Width.WORD) {
      return Interval.WORD;
    }
    return isTruncation(operation) || profile.operation(operation).bits() == Width.WIDE_BITS
        ? Interval.natural(Width.WIDE_BITS)
        : Interval.signed(Width.WIDE_BITS - 1);
  }

  /** Whether the operation is left to the machine's arithmetic on slots. */
  boolean isExact(Expr.Binary operation) {
    if (isTruncation(operation)) {
      return false;
    }
    if (Op.of(operation.operator()).isEmpty()
        || of(operation) == Width.BIG
        || of(operation.left()) == Width.BIG) {
      return true;
    }
    return operation.operator().hasDivisor()
        ? of(operation.right()) != Width.WORD && !isWidePowerOfTwo(operation.right())
        : of(operation.right()) == Width.BIG;
  }

  /**
   * Whether this takes the low bits of sums and products, so that their high bits are never needed
   * and they cannot overflow. For {@code %} that holds only if no term is negative, which takes
   * guards.
   */
  boolean isTruncation(Expr.Binary operation) {
    if (!operation.operator().isRemainder() || !isWidePowerOfTwo(operation.right())) {
      return false;
    }
    boolean signed = operation.operator().roundsDown();
    return isTruncated(operation.left(), signed)
        && hasNoBigTerm(operation.left(), signed)
        && (signed
            || (of(operation.left()) != Width.WORD
                && profile.operation(operation).failures() == 0));
  }

  /**
   * Whether this part of the dividend of a truncation is itself truncated, and not one of its
   * terms.
   */
  static boolean isTruncated(Expr part, boolean signed) {
    return part instanceof Expr.Binary binary
        && (binary.operator() == Operator.ADD
            || binary.operator() == Operator.MUL
            || (signed && binary.operator() == Operator.SUB));
  }

  private boolean hasNoBigTerm(Expr part, boolean signed) {
    return (isTruncated(part, signed) && part instanceof Expr.Binary binary)
        ? (hasNoBigTerm(binary.left(), signed) && hasNoBigTerm(binary.right(), signed))
        : of(part) != Width.BIG;
  }

  private static boolean isWidePowerOfTwo(Expr divisor) {
    return divisor instanceof Expr.Const constant
        && constant.isPowerOfTwo()
        && constant.value().getLowestSetBit() <= Width.WIDE_BITS;
  }
}
