package imp.semantics.run;

import java.math.BigInteger;
import java.util.Locale;

/** What the values of a program are. */
public enum IntegerKind {
  /** The mathematical integers. */
  EXACT,
  /** The natural numbers. Subtraction stops at 0. */
  NAT,
  /** 32 bits with a sign. A result that does not fit wraps round, as in Java. */
  WRAP32,
  /** 32 bits with a sign. A result that does not fit makes the run go wrong. */
  CHECKED32;

  /**
   * The value that a variable starts with when it is given this one.
   *
   * @throws IllegalArgumentException with a message for the user, if it cannot be given this one
   */
  public BigInteger admit(String name, BigInteger value) {
    if ((this == NAT && value.signum() < 0)
        || (this == CHECKED32 && value.bitLength() >= Integer.SIZE)) {
      throw new IllegalArgumentException(
          "the value of " + name + " is out of range for --ints " + this);
    }
    return this == WRAP32 ? BigInteger.valueOf(value.intValue()) : value;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
