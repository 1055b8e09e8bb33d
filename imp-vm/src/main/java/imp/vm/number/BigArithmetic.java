package imp.vm.number;

import imp.frontend.core.Operator;

/**
 * The operators on {@link MutableBigInteger} values. Work that is linear, or small, is done here in
 * place. Large by large goes to {@link LargeArithmetic}.
 */
final class BigArithmetic {
  private final LargeArithmetic subquadratic;

  private final LongDivision division = new LongDivision();

  /** Takes the half of a division that is not wanted. */
  private final MutableBigInteger unwanted = new MutableBigInteger();

  private final MutableBigInteger one = new MutableBigInteger();

  BigArithmetic(LargeArithmetic subquadratic) {
    this.subquadratic = subquadratic;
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

  private void multiply(MutableBigInteger result, MutableBigInteger a, MutableBigInteger b) {
    MutableBigInteger large = a.length >= b.length ? a : b;
    MutableBigInteger small = a.length >= b.length ? b : a;
    if (small.length == 0) {
      result.set(0);
    } else if (LargeArithmetic.suitsProduct(a.length, b.length)) {
      subquadratic.multiply(result, a, b);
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
    } else if (LargeArithmetic.suitsDivision(digits, b.length)) {
      subquadratic.divide(quotient, remainder, a, b);
    } else {
      remainder.set(a);
      remainder.limbs[a.length] = 0;
      division.byLimbs(quotient.reserve(digits), remainder.limbs, a.length, b.limbs, b.length);
      quotient.finish(a.sign * b.sign, digits);
      remainder.finish(a.sign, b.length);
    }
  }
}
