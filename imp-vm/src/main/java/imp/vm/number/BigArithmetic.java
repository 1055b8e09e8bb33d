package imp.vm.number;

import imp.frontend.core.Operator;
import java.util.Arrays;

/** The operators on {@link MutableBigInteger} values: their signs, and the choice of method. */
final class BigArithmetic {
  private final LargeArithmetic subquadratic;
  private final Karatsuba products = new Karatsuba();
  private final Division division;
  private final MutableBigInteger rest = new MutableBigInteger();
  private final MutableBigInteger one = new MutableBigInteger();

  BigArithmetic(LargeArithmetic subquadratic) {
    this.subquadratic = subquadratic;
    this.division = new Division(subquadratic);
    one.set(1);
  }

  /**
   * Sets {@code result}. Only for a sum or a difference may that be an operand. A divisor must not
   * be zero.
   */
  void apply(
      MutableBigInteger result, MutableBigInteger a, Operator operator, MutableBigInteger b) {
    switch (operator) {
      case ADD -> add(result, a, b, b.sign);
      case SUB -> add(result, a, b, -b.sign);
      case MUL -> multiply(result, a, b);
      case QUOT, DIV -> {
        division.quotient(result, a, b);
        if (operator.roundsDown() && a.sign * b.sign < 0) {
          division.remainder(rest, a, b);
          if (rest.sign != 0) {
            add(result, result, one, -1);
          }
        }
      }
      case REM, MOD -> {
        division.remainder(result, a, b);
        if (operator.roundsDown() && result.sign * b.sign < 0) {
          add(result, result, b, b.sign);
        }
      }
    }
  }

  /** The remainder of a value that is not zero by a word other than 0 and -2^63. */
  long remainder(MutableBigInteger a, long word, boolean roundsDown) {
    long remainder = division.remainder(a, word);
    return roundsDown && remainder != 0 && (remainder ^ word) < 0 ? remainder + word : remainder;
  }

  /**
   * Sets {@code result}, which is not a but may be c, to {@code a * factor} plus the magnitude of c
   * with the given sign. The factor is not -2^63.
   */
  static void multiplyAdd(
      MutableBigInteger result, MutableBigInteger a, long factor, MutableBigInteger c, int cSign) {
    int length = Math.max(a.length + 1, c.length) + 1;
    long[] old = c.limbs;
    long[] limbs = result.reserve(length);
    if (limbs != old) {
      System.arraycopy(old, 0, limbs, 0, c.length);
    }
    Arrays.fill(limbs, c.length, length, 0);
    int sign = cSign;
    if (a.sign * Long.signum(factor) == cSign) {
      long carry = Limbs.addProduct(limbs, 0, a.limbs, a.length, Math.abs(factor));
      Limbs.carry(limbs, a.length, length, carry);
    } else {
      long borrow = Limbs.subtractProduct(limbs, 0, a.limbs, a.length, Math.abs(factor));
      if (Limbs.borrow(limbs, a.length, length, borrow) != 0) {
        Limbs.negate(limbs, length);
        sign = -cSign;
      }
    }
    result.finish(sign, length);
  }

  /** Adds the magnitude of b, with the given sign, to a. */
  private static void add(
      MutableBigInteger result, MutableBigInteger a, MutableBigInteger b, int bSign) {
    boolean opposite = a.sign * bSign < 0;
    boolean aLeads = opposite ? a.compareMagnitude(b) >= 0 : a.length >= b.length;
    MutableBigInteger large = aLeads ? a : b;
    MutableBigInteger small = aLeads ? b : a;
    // The result may be an operand, and may get a new buffer.
    long[] largeLimbs = large.limbs;
    long[] smallLimbs = small.limbs;
    long[] limbs = result.reserve(large.length + 1);
    if (opposite) {
      Limbs.subtract(limbs, largeLimbs, large.length, smallLimbs, small.length);
    } else {
      Limbs.add(limbs, largeLimbs, large.length, smallLimbs, small.length);
    }
    result.finish(aLeads ? a.sign : bSign, opposite ? large.length : large.length + 1);
  }

  private void multiply(MutableBigInteger result, MutableBigInteger a, MutableBigInteger b) {
    if (a.sign == 0 || b.sign == 0) {
      result.set(0);
    } else if (b.length == 1 || b.isPowerOfTwo()) {
      multiplyByTopLimb(result, a, b);
    } else if (a.length == 1 || a.isPowerOfTwo()) {
      multiplyByTopLimb(result, b, a);
    } else if (LargeArithmetic.suitsProduct(a.length, b.length)) {
      subquadratic.multiply(result, a, b);
    } else {
      // Equal factors are squared, also if they were computed apart.
      long[] other = a == b || a.compareMagnitude(b) == 0 ? a.limbs : b.limbs;
      products.multiply(result.reserve(a.length + b.length), a.limbs, a.length, other, b.length);
      result.finish(a.sign * b.sign, a.length + b.length);
    }
  }

  /** Multiplies by a value whose other limbs are zero. */
  private static void multiplyByTopLimb(
      MutableBigInteger result, MutableBigInteger a, MutableBigInteger b) {
    int zeros = b.length - 1;
    long[] limbs = result.reserve(a.length + b.length);
    Limbs.multiply(limbs, a.limbs, a.length, b.limbs[zeros], 0);
    if (zeros > 0) {
      System.arraycopy(limbs, 0, limbs, zeros, a.length + 1);
      Arrays.fill(limbs, 0, zeros, 0);
    }
    result.finish(a.sign * b.sign, a.length + b.length);
  }
}
