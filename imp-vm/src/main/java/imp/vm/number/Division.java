package imp.vm.number;

/**
 * Divides toward zero, by the method that suits the divisor. A division gives two results, and the
 * one that was not asked for is kept, as a program often wants it next.
 */
final class Division {
  /** A shorter quotient than this, as in a step of Euclid's algorithm, needs no reciprocal. */
  static final int SHORT_QUOTIENT = 3;

  private final LargeArithmetic subquadratic;
  private final ShortDivision byLimb = new ShortDivision();
  private final LongDivision byLimbs = new LongDivision();
  private final Modulus[] moduli = {new Modulus(), new Modulus(), new Modulus()};
  private int oldestModulus;

  // The unused result of the last division by several limbs, and that division's operands.
  private final MutableBigInteger spare = new MutableBigInteger();
  private boolean spareIsQuotient;
  private final Snapshot dividend = new Snapshot();
  private final Snapshot divisor = new Snapshot();

  Division(LargeArithmetic subquadratic) {
    this.subquadratic = subquadratic;
  }

  /** The remainder of a value that is not zero by a word other than 0 and -2^63. */
  long remainder(MutableBigInteger a, long word) {
    return a.sign * byLimb.remainder(a, Math.abs(word));
  }

  /** Sets {@code result}, which is neither operand. */
  void remainder(MutableBigInteger result, MutableBigInteger a, MutableBigInteger b) {
    if (a.compareMagnitude(b) < 0) {
      result.set(a);
    } else if (b.length == 1) {
      result.set(remainder(a, b.limbs[0]));
    } else if (b.isPowerOfTwo()) {
      System.arraycopy(a.limbs, 0, result.reserve(b.length), 0, b.length);
      result.limbs[b.length - 1] &= b.limbs[b.length - 1] - 1;
      result.finish(a.sign, b.length);
    } else {
      divide(result, false, a, b);
    }
  }

  /** Sets {@code result}, which is neither operand. */
  void quotient(MutableBigInteger result, MutableBigInteger a, MutableBigInteger b) {
    int digits = a.length - b.length + 1;
    if (digits <= 0) {
      result.set(0);
    } else if (b.length == 1) {
      byLimb.divide(result.reserve(digits), a, b.limbs[0]);
      result.finish(a.sign * b.sign, digits);
    } else if (b.isPowerOfTwo()) {
      int shift = Long.numberOfTrailingZeros(b.limbs[b.length - 1]);
      Limbs.shiftRight(result.reserve(digits), a.limbs, b.length - 1, digits, shift);
      result.finish(a.sign * b.sign, digits);
    } else {
      divide(result, true, a, b);
    }
  }

  private void divide(
      MutableBigInteger result, boolean wantsQuotient, MutableBigInteger a, MutableBigInteger b) {
    if (spareIsQuotient == wantsQuotient && dividend.isOf(a) && divisor.isOf(b)) {
      result.set(spare);
      return;
    }
    // The spare is about to change, and a stop may come before it has its new value.
    dividend.forget();
    MutableBigInteger quotient = wantsQuotient ? result : spare;
    MutableBigInteger remainder = wantsQuotient ? spare : result;
    int digits = a.length - b.length + 1;
    if (LargeArithmetic.suitsDivision(digits, b.length)) {
      subquadratic.divide(quotient, remainder, a, b);
    } else if (digits < SHORT_QUOTIENT || b.length >= LargeArithmetic.DIVISOR_LIMBS) {
      divideLong(quotient, remainder, a, b);
    } else {
      Modulus modulus = modulus(b);
      if (!modulus.accepts(a.length, byLimbs)) {
        divideLong(quotient, remainder, a, b);
      } else if (!wantsQuotient && modulus.folds()) {
        modulus.fold(remainder, a);
        return;
      } else {
        modulus.divide(
            quotient.reserve(digits), remainder.reserve(b.length + 1), a.limbs, a.length);
        quotient.finish(a.sign * b.sign, digits);
        remainder.finish(a.sign, b.length);
      }
    }
    spareIsQuotient = !wantsQuotient;
    dividend.take(a);
    divisor.take(b);
  }

  private void divideLong(
      MutableBigInteger quotient,
      MutableBigInteger remainder,
      MutableBigInteger a,
      MutableBigInteger b) {
    int digits = a.length - b.length + 1;
    remainder.set(a);
    remainder.limbs[a.length] = 0;
    byLimbs.byLimbs(quotient.reserve(digits), remainder.limbs, a.length, b.limbs, b.length);
    quotient.finish(a.sign * b.sign, digits);
    remainder.finish(a.sign, b.length);
  }

  private Modulus modulus(MutableBigInteger b) {
    for (Modulus modulus : moduli) {
      if (modulus.is(b)) {
        return modulus;
      }
    }
    Modulus replaced = moduli[oldestModulus];
    oldestModulus = (oldestModulus + 1) % moduli.length;
    replaced.set(b);
    return replaced;
  }
}
