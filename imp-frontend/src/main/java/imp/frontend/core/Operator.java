package imp.frontend.core;

/** The binary operators on integers. */
public enum Operator {
  ADD("+"),
  SUB("-"),
  MUL("*"),
  /** The quotient, rounded toward zero. */
  QUOT("/"),
  /** What {@link #QUOT} leaves over. It has the sign of the dividend. */
  REM("%"),
  /** The quotient, rounded down. */
  DIV("div"),
  /** What {@link #DIV} leaves over. It has the sign of the divisor. */
  MOD("mod");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  public boolean isAdditive() {
    return this == ADD || this == SUB;
  }

  public boolean isQuotient() {
    return this == QUOT || this == DIV;
  }

  public boolean roundsDown() {
    return this == DIV || this == MOD;
  }

  /** Whether a zero on the right makes the run go wrong. */
  public boolean divides() {
    return !isAdditive() && this != MUL;
  }
}
