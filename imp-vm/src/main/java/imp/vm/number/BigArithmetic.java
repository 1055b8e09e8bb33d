package imp.vm.number;

import imp.frontend.core.Operator;
import java.math.BigInteger;

/**
 * The operators on {@link MutableBigInteger} values. Work that is linear, or small, is done here in
 * place. Large by large goes to {@link BigInteger}, whose subquadratic algorithms repay the
 * conversion.
 */
final class BigArithmetic {
  /** A product goes to {@link BigInteger} when both factors have this many limbs. */
  static final int LARGE_FACTOR = 48;

  /** A division goes to {@link BigInteger} when both divisor and quotient have this many limbs. */
  static final int LARGE_DIVISOR = 400;

  private final LongDivision division = new LongDivision();

  /** Takes the half of a division that is not wanted. */
  private final MutableBigInteger unwanted = new MutableBigInteger();

  private final MutableBigInteger one = new MutableBigInteger();

  BigArithmetic() {
    one.set(1);
  }

  /** Sets {@code result}, which is neither operand. A divisor must not be zero. */
  void apply(
      MutableBigInteger result, MutableBigInteger a, Operator operator, MutableBigInteger b) {
    switch (operator) {
      case ADD -> add(result, a, b, b.sign);
      case SUB -> add(result, a, b, -b.sign);
      case MUL -> multiply(result, a, b);
      case QUOT -> divide(result, unwanted, a, b);
      case REM -> divide(unwanted, result, a, b);
      case DIV -> {
        divide(result, unwanted, a, b);
        if (unwanted.sign * b.sign < 0) {
          add(unwanted, result, one, -1);
          result.set(unwanted);
        }
      }
      case MOD -> {
        divide(unwanted, result, a, b);
        if (result.sign * b.sign < 0) {
          add(unwanted, result, b, b.sign);
          result.set(unwanted);
        }
      }
    }
  }

  /** Adds the magnitude of b, with the given sign, to a. */
  private static void add(
      MutableBigInteger result, MutableBigInteger a, MutableBigInteger b, int bSign) {
    boolean opposite = a.sign * bSign < 0;
    boolean aLeads = opposite ? a.compareMagnitude(b) >= 0 : a.length >= b.length;
    MutableBigInteger large = aLeads ? a : b;
    MutableBigInteger small = aLeads ? b : a;
    long[] limbs = result.reserve(large.length + 1);
    if (opposite) {
      Limbs.subtract(limbs, large.limbs, large.length, small.limbs, small.length);
    } else {
      Limbs.add(limbs, large.limbs, large.length, small.limbs, small.length);
    }
    result.finish(aLeads ? a.sign : bSign, opposite ? large.length : large.length + 1);
  }

  private static void multiply(MutableBigInteger result, MutableBigInteger a, MutableBigInteger b) {
    MutableBigInteger large = a.length >= b.length ? a : b;
    MutableBigInteger small = a.length >= b.length ? b : a;
    if (small.length == 0) {
      result.set(0);
    } else if (small.length >= LARGE_FACTOR) {
      BigInteger factor = a.toBigInteger();
      result.set(factor.multiply(a == b ? factor : b.toBigInteger()));
    } else {
      long[] limbs = result.reserve(a.length + b.length);
      Limbs.multiply(limbs, large.limbs, large.length, small.limbs[0]);
      for (int i = 1; i < small.length; i++) {
        limbs[large.length + i] =
            Limbs.addProduct(limbs, i, large.limbs, large.length, small.limbs[i]);
      }
      result.finish(a.sign * b.sign, a.length + b.length);
    }
  }

  /** Divides toward zero. */
  private void divide(
      MutableBigInteger quotient,
      MutableBigInteger remainder,
      MutableBigInteger a,
      MutableBigInteger b) {
    int digits = a.length - b.length + 1;
    if (digits <= 0) {
      quotient.set(0);
      remainder.set(a);
    } else if (b.length == 1) {
      remainder.set(
          a.sign * division.byLimb(quotient.reserve(digits), a.limbs, a.length, b.limbs[0]));
      quotient.finish(a.sign * b.sign, digits);
    } else if (Math.min(digits, b.length) >= LARGE_DIVISOR) {
      BigInteger[] both = a.toBigInteger().divideAndRemainder(b.toBigInteger());
      quotient.set(both[0]);
      remainder.set(both[1]);
    } else {
      remainder.set(a);
      remainder.limbs[a.length] = 0;
      division.byLimbs(quotient.reserve(digits), remainder.limbs, a.length, b.limbs, b.length);
      quotient.finish(a.sign * b.sign, digits);
      remainder.finish(a.sign, b.length);
    }
  }
}
