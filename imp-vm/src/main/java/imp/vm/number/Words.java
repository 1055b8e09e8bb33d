package imp.vm.number;

import imp.frontend.core.Operator;

/**
 * Arithmetic on values that fit 64 bits, for the interpreter and for generated code. Like {@link
 * Math#addExact}, {@link #quot} and {@link #div} give the exact result or throw {@link
 * ArithmeticException}, and the statement is then done again on integers of any size.
 */
public final class Words {
  private Words() {}

  public static long quot(long a, long b) {
    return b == -1 ? Math.negateExact(a) : a / b;
  }

  public static long div(long a, long b) {
    return b == -1 ? Math.negateExact(a) : Math.floorDiv(a, b);
  }

  public static long remByPowerOfTwo(long a, long power) {
    return a < 0 ? -(-a & (power - 1)) : a & (power - 1);
  }

  /** Whether {@link #apply} is exact. This test is for where an exception would be too dear. */
  public static boolean fits(long a, Operator operator, long b) {
    // Unlike a switch, these tests fold away where the operator is a constant.
    if (operator == Operator.ADD) {
      return sumFits(a, b);
    } else if (operator == Operator.SUB) {
      return ((a ^ b) & (a ^ (a - b))) >= 0;
    } else if (operator == Operator.MUL) {
      return productFits(a, b);
    }
    return b != 0 && (b != -1 || a != Long.MIN_VALUE);
  }

  /** The result of an operation that {@link #fits}. */
  public static long apply(long a, Operator operator, long b) {
    if (!operator.hasDivisor()) {
      return operator == Operator.ADD ? a + b : operator == Operator.SUB ? a - b : a * b;
    } else if (operator.roundsDown()) {
      return operator.isQuotient() ? Math.floorDiv(a, b) : Math.floorMod(a, b);
    }
    return operator.isQuotient() ? a / b : a % b;
  }

  static boolean sumFits(long a, long b) {
    return ((a ^ (a + b)) & (b ^ (a + b))) >= 0;
  }

  static boolean productFits(long a, long b) {
    return Math.multiplyHigh(a, b) == (a * b) >> 63;
  }
}
