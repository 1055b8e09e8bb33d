package imp.vm.number;

import imp.frontend.tree.Operator;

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

  /** Whether {@link #apply} is exact. This test is for where an exception would be too dear. */
  public static boolean fits(long a, Operator operator, long b) {
    return switch (operator) {
      case ADD -> sumFits(a, b);
      case SUB -> ((a ^ b) & (a ^ (a - b))) >= 0;
      case MUL -> productFits(a, b);
      case QUOT, REM, DIV, MOD -> b != 0 && (b != -1 || a != Long.MIN_VALUE);
    };
  }

  /** The result of an operation that {@link #fits}. */
  public static long apply(long a, Operator operator, long b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case QUOT -> a / b;
      case REM -> a % b;
      case DIV -> Math.floorDiv(a, b);
      case MOD -> Math.floorMod(a, b);
    };
  }

  static boolean sumFits(long a, long b) {
    return ((a ^ (a + b)) & (b ^ (a + b))) >= 0;
  }

  static boolean productFits(long a, long b) {
    return Math.multiplyHigh(a, b) == (a * b) >> 63;
  }
}
