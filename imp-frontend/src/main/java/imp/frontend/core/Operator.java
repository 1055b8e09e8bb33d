package imp.frontend.core;

import java.util.List;

/**
 * The binary operators on integers. Each states what the rest of the toolchain needs to know of it.
 * A property only ever allows something, such as a simplification, so a pass is right for an
 * operator that states none. The exception is a division, which must say so because it can go
 * wrong.
 */
public enum Operator {
  ADD("+", Precedence.SUM, Property.ADDITIVE, Property.KEEPS_NATURALS, Property.ON_REALS),
  SUB("-", Precedence.SUM, Property.ADDITIVE, Property.ON_REALS),
  MUL("*", Precedence.PRODUCT, Property.KEEPS_NATURALS, Property.ON_REALS),
  /** The quotient, rounded toward zero. Of reals, it is the exact quotient. */
  QUOT("/", Precedence.PRODUCT, Property.KEEPS_NATURALS, Property.QUOTIENT, Property.ON_REALS),
  /** What {@link #QUOT} leaves over. It has the sign of the dividend. */
  REM("%", Precedence.PRODUCT, Property.KEEPS_NATURALS, Property.REMAINDER),
  /** The quotient, rounded down. */
  DIV("div", Precedence.PRODUCT, Property.KEEPS_NATURALS, Property.QUOTIENT, Property.ROUNDS_DOWN),
  /** What {@link #DIV} leaves over. It has the sign of the divisor. */
  MOD("mod", Precedence.PRODUCT, Property.KEEPS_NATURALS, Property.REMAINDER, Property.ROUNDS_DOWN);

  /** How tightly an operator binds, loosest first. All group to the left. */
  public enum Precedence {
    SUM,
    PRODUCT
  }

  private enum Property {
    ADDITIVE,
    QUOTIENT,
    REMAINDER,
    ROUNDS_DOWN,
    KEEPS_NATURALS,
    ON_REALS
  }

  private final String symbol;
  private final Precedence precedence;

  // Fields and not a set, as the engines ask for these in their inner loops.
  private final boolean isAdditive;
  private final boolean isQuotient;
  private final boolean isRemainder;
  private final boolean roundsDown;
  private final boolean keepsNaturals;
  private final boolean appliesToReals;

  Operator(String symbol, Precedence precedence, Property... properties) {
    List<Property> stated = List.of(properties);
    this.symbol = symbol;
    this.precedence = precedence;
    this.isAdditive = stated.contains(Property.ADDITIVE);
    this.isQuotient = stated.contains(Property.QUOTIENT);
    this.isRemainder = stated.contains(Property.REMAINDER);
    this.roundsDown = stated.contains(Property.ROUNDS_DOWN);
    this.keepsNaturals = stated.contains(Property.KEEPS_NATURALS);
    this.appliesToReals = stated.contains(Property.ON_REALS);
  }

  public String symbol() {
    return symbol;
  }

  public Precedence precedence() {
    return precedence;
  }

  /** Whether this adds or subtracts. */
  public boolean isAdditive() {
    return isAdditive;
  }

  public boolean isQuotient() {
    return isQuotient;
  }

  /** Whether this gives a remainder, which is always smaller than its divisor. */
  public boolean isRemainder() {
    return isRemainder;
  }

  /** Whether the right operand is a divisor, so that a zero there makes the run go wrong. */
  public boolean hasDivisor() {
    return isQuotient || isRemainder;
  }

  /** Whether this belongs to the division that rounds down, and not toward zero. */
  public boolean roundsDown() {
    return roundsDown;
  }

  /** Whether the result is never negative when neither operand is. */
  public boolean keepsNaturals() {
    return keepsNaturals;
  }

  public boolean appliesToReals() {
    return appliesToReals;
  }
}
