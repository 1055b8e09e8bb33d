package imp.vm.number;

/**
 * Arithmetic on values that fit 64 bits, for the interpreter and for generated code. Like {@link
 * Math#addExact}, each method gives the exact result or throws {@link ArithmeticException}, and the
 * statement is then done again on integers of any size.
 */
public final class Words {
  private Words() {}

  /** Whether a quotient is defined and fits. Only {@code -2^63 / -1} is too large. */
  public static boolean canDivide(long a, long b) {
    return b != 0 && (b != -1 || a != Long.MIN_VALUE);
  }

  public static long quot(long a, long b) {
    return b == -1 ? Math.negateExact(a) : a / b;
  }

  public static long div(long a, long b) {
    return b == -1 ? Math.negateExact(a) : Math.floorDiv(a, b);
  }
}
