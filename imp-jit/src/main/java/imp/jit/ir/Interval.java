package imp.jit.ir;

import imp.frontend.core.Relation;
import java.math.BigInteger;

/** The integers from {@code min} to {@code max}, both included. An interval is never empty. */
public final class Interval {
  public static final Interval INT = signed(Integer.SIZE - 1);
  public static final Interval WORD = signed(Long.SIZE - 1);

  /** The words that a slot holds directly. The least is reserved: it marks an object. */
  public static final Interval PLAIN_WORD = of(Long.MIN_VALUE + 1, Long.MAX_VALUE);

  /** Stands for all integers. It is only ever narrowed, never computed with. */
  public static final Interval ALL = signed(Short.MAX_VALUE);

  private final BigInteger min;
  private final BigInteger max;

  public Interval(BigInteger min, BigInteger max) {
    this.min = min;
    this.max = max;
  }

  public static Interval of(BigInteger value) {
    return new Interval(value, value);
  }

  public static Interval of(long min, long max) {
    return new Interval(BigInteger.valueOf(min), BigInteger.valueOf(max));
  }

  /** From {@code -2^bits} to {@code 2^bits - 1}. */
  public static Interval signed(int bits) {
    BigInteger least = BigInteger.ONE.shiftLeft(bits).negate();
    return new Interval(least, least.not());
  }

  /** From 0 to {@code 2^bits - 1}. */
  public static Interval natural(int bits) {
    return new Interval(BigInteger.ZERO, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
  }

  public BigInteger min() {
    return min;
  }

  public BigInteger max() {
    return max;
  }

  /** The most bits that a member has, besides its sign. */
  public int bits() {
    return Math.max(min.bitLength(), max.bitLength());
  }

  public boolean isInt() {
    return bits() < Integer.SIZE;
  }

  public boolean isWord() {
    return bits() < Long.SIZE;
  }

  public boolean isNonNegative() {
    return min.signum() >= 0;
  }

  public boolean isConstant() {
    return min.equals(max);
  }

  public boolean contains(Interval other) {
    return min.compareTo(other.min) <= 0 && other.max.compareTo(max) <= 0;
  }

  /** The least interval that contains both. */
  public Interval join(Interval other) {
    return contains(other) ? this : new Interval(min.min(other.min), max.max(other.max));
  }

  /**
   * The members that are also in the other. If there are none, no run gets here and any answer is
   * right; it is then the nearest member of this one.
   */
  public Interval meet(Interval other) {
    return other.contains(this)
        ? this
        : new Interval(min.max(other.min).min(max), max.min(other.max).max(min));
  }

  /** The members that stand in the relation to some member of the other. */
  public Interval satisfying(Relation relation, Interval other) {
    return switch (relation) {
      case EQ -> meet(other);
      case NE ->
          !other.isConstant()
              ? this
              : min.equals(other.min)
                  ? satisfying(Relation.GT, other)
                  : max.equals(other.min) ? satisfying(Relation.LT, other) : this;
      case LT -> meet(new Interval(min, other.max.subtract(BigInteger.ONE)));
      case LE -> meet(new Interval(min, other.max));
      case GT -> meet(new Interval(other.min.add(BigInteger.ONE), max));
      case GE -> meet(new Interval(other.min, max));
    };
  }

  /** Whether every member stands in the relation to every member of the other. */
  public boolean always(Relation relation, Interval other) {
    return switch (relation) {
      case EQ -> isConstant() && equals(other);
      case NE -> always(Relation.LT, other) || always(Relation.GT, other);
      case LT, LE -> relation.holds(max.compareTo(other.min));
      case GT, GE -> relation.holds(min.compareTo(other.max));
    };
  }

  public Interval plus(Interval other) {
    return new Interval(min.add(other.min), max.add(other.max));
  }

  public Interval minus(Interval other) {
    return new Interval(min.subtract(other.max), max.subtract(other.min));
  }

  public Interval negated() {
    return new Interval(max.negate(), min.negate());
  }

  public Interval times(Interval other) {
    if (isNonNegative() && other.isNonNegative()) {
      return new Interval(min.multiply(other.min), max.multiply(other.max));
    }
    return hull(
        min.multiply(other.min),
        min.multiply(other.max),
        max.multiply(other.min),
        max.multiply(other.max));
  }

  /** The squares of the members. */
  public Interval squared() {
    return magnitudes().times(magnitudes());
  }

  /** The quotients, rounded toward zero, by the divisors other than zero. */
  public Interval quot(Interval divisor) {
    Interval by = divisor.magnitudes();
    BigInteger least = by.min.max(BigInteger.ONE);
    BigInteger most = by.max.max(BigInteger.ONE);
    Interval byPositive =
        hull(min.divide(least), min.divide(most), max.divide(least), max.divide(most));
    return divisor.isNonNegative()
        ? byPositive
        : divisor.max.signum() <= 0 ? byPositive.negated() : byPositive.join(byPositive.negated());
  }

  /** The quotients, rounded down. Where the signs differ, that may be one less than toward zero. */
  public Interval div(Interval divisor) {
    Interval towardZero = quot(divisor);
    if ((isNonNegative() && divisor.isNonNegative()) || towardZero.min.signum() > 0) {
      return towardZero;
    }
    BigInteger least = towardZero.min.subtract(BigInteger.ONE);
    // A positive divisor moves no quotient further from zero than its dividend.
    return new Interval(divisor.isNonNegative() ? least.max(min) : least, towardZero.max);
  }

  /** The remainders that have the sign of the dividend. */
  public Interval rem(Interval divisor) {
    BigInteger most = divisor.magnitudes().max.max(BigInteger.ONE).subtract(BigInteger.ONE);
    BigInteger low = min.min(BigInteger.ZERO).max(most.negate());
    BigInteger high = max.max(BigInteger.ZERO).min(most);
    return new Interval(low, high);
  }

  /** The remainders that have the sign of the divisor. */
  public Interval mod(Interval divisor) {
    return isNonNegative() && divisor.isNonNegative()
        ? rem(divisor)
        : new Interval(
            divisor.min.add(BigInteger.ONE).min(BigInteger.ZERO),
            divisor.max.subtract(BigInteger.ONE).max(BigInteger.ZERO));
  }

  private Interval magnitudes() {
    return isNonNegative()
        ? this
        : max.signum() <= 0 ? negated() : new Interval(BigInteger.ZERO, max.max(min.negate()));
  }

  private static Interval hull(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
    return new Interval(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Interval that && min.equals(that.min) && max.equals(that.max);
  }

  @Override
  public int hashCode() {
    return 31 * min.hashCode() + max.hashCode();
  }

  /** Long bounds are rounded outward to a power of two, and a round bracket excludes its bound. */
  @Override
  public String toString() {
    if (equals(ALL)) {
      return "any";
    }
    String low =
        min.bitLength() <= 20
            ? min.toString()
            : min.signum() < 0 ? "-2^" + min.bitLength() : "2^" + (min.bitLength() - 1);
    String high =
        max.bitLength() <= 20
            ? max + "]"
            : max.signum() < 0 ? "-2^" + (max.bitLength() - 1) + ")" : "2^" + max.bitLength() + ")";
    return "[" + low + ", " + high;
  }
}
