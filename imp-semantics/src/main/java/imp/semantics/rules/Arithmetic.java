package imp.semantics.rules;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.semantics.run.Rational;
import imp.semantics.run.Reason;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.Stop;
import imp.semantics.value.Value;
import java.math.BigInteger;

/**
 * What the operators mean. This is the oracle for the machine's arithmetic, and shares none of it.
 */
public final class Arithmetic {
  /** Operations on fewer bits than this are too quick to be worth a look at the clock. */
  private static final int SLOW_BITS = 1 << 12;

  private final RunEnvironment environment;
  private final int maxBits;

  public Arithmetic(RunEnvironment environment, int maxBits) {
    this.environment = environment;
    this.maxBits = maxBits;
  }

  /** The mathematical result. A divisor must not be zero. */
  public static BigInteger exact(BigInteger a, Operator operator, BigInteger b) {
    return switch (operator) {
      case ADD -> a.add(b);
      case SUB -> a.subtract(b);
      case MUL -> a.multiply(b);
      case QUOT -> a.divide(b);
      case REM -> a.remainder(b);
      case DIV -> floorQuotient(a, b);
      case MOD -> a.subtract(floorQuotient(a, b).multiply(b));
    };
  }

  /** The integer that an operation at {@code at} needs. */
  public static BigInteger integer(Value value, int at) {
    if (value instanceof Value.Int integer) {
      return integer.value();
    }
    throw new Stop(Reason.Fault.NOT_A_NUMBER, at, value.kind());
  }

  public Value apply(Value a, Operator operator, Value b, int at) {
    return Value.of(apply(integer(a, at), operator, integer(b, at), at));
  }

  /** The result within a run, which stops at {@code at} on a zero divisor or at the size limit. */
  public BigInteger apply(BigInteger a, Operator operator, BigInteger b, int at) {
    if (operator.hasDivisor() && b.signum() == 0) {
      throw new Stop(Reason.Fault.ZERO_DIVISOR, at);
    }
    pollIfSlow(a, b, at);
    // A product that is certain to be too large is not worth the time that it would take.
    if (operator == Operator.MUL
        && a.signum() * b.signum() != 0
        && bits(a) + bits(b) - 1 > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    BigInteger result = exact(a, operator, b);
    if (bits(result) > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    return result;
  }

  /**
   * The same for reals. The size limit holds for the numerator and the denominator, before they are
   * reduced.
   */
  Rational applyToReals(Rational a, Operator operator, Rational b, int at) {
    return switch (operator) {
      case ADD, SUB ->
          new Rational(
              apply(
                  times(a.numerator(), b.denominator(), at),
                  operator,
                  times(b.numerator(), a.denominator(), at),
                  at),
              times(a.denominator(), b.denominator(), at));
      case MUL ->
          new Rational(
              times(a.numerator(), b.numerator(), at), times(a.denominator(), b.denominator(), at));
      case QUOT -> {
        if (b.numerator().signum() == 0) {
          throw new Stop(Reason.Fault.ZERO_DIVISOR, at);
        }
        yield new Rational(
            times(a.numerator(), b.denominator(), at), times(a.denominator(), b.numerator(), at));
      }
      case REM, DIV, MOD -> throw new Stop(Reason.Fault.STUCK, at);
    };
  }

  public BigInteger negate(BigInteger a, int at) {
    return apply(BigInteger.ZERO, Operator.SUB, a, at);
  }

  public Value negate(Value a, int at) {
    return Value.of(negate(integer(a, at), at));
  }

  /**
   * Any two values can be tested for equality, and an array, a pair or a closure equals only
   * itself.
   */
  public boolean holds(Value a, Relation relation, Value b, int at) {
    boolean isEquality = relation == Relation.EQ || relation == Relation.NE;
    if (isEquality && !(a instanceof Value.Int && b instanceof Value.Int)) {
      return a.equals(b) == (relation == Relation.EQ);
    }
    return relation.holds(compare(integer(a, at), integer(b, at), at));
  }

  public int compare(BigInteger a, BigInteger b, int at) {
    pollIfSlow(a, b, at);
    return a.compareTo(b);
  }

  private BigInteger times(BigInteger a, BigInteger b, int at) {
    return apply(a, Operator.MUL, b, at);
  }

  private void pollIfSlow(BigInteger a, BigInteger b, int at) {
    if (a.bitLength() > SLOW_BITS || b.bitLength() > SLOW_BITS) {
      environment.poll(at);
    }
  }

  private static long bits(BigInteger value) {
    return value.abs().bitLength();
  }

  private static BigInteger floorQuotient(BigInteger a, BigInteger b) {
    BigInteger[] division = a.divideAndRemainder(b);
    boolean roundedUp = division[1].signum() * b.signum() < 0;
    return roundedUp ? division[0].subtract(BigInteger.ONE) : division[0];
  }
}
