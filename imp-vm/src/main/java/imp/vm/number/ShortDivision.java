package imp.vm.number;

/**
 * Divides magnitudes by one limb. In plain long division each digit waits for the one before, so a
 * long dividend takes two passes that wait much less: sums of products find the remainder, and then
 * the quotient is an exact division (Jebelean's), of both halves at once. The first pass is
 * remembered, so {@code x % d} and {@code x / d} share it in either order.
 */
final class ShortDivision {
  /** A dividend of this many limbs takes the two passes. */
  static final int LONG_DIVIDEND = 96;

  private static final int BLOCK = 32;

  private final Reciprocals reciprocals = new Reciprocals();

  /**
   * The last quotient of a shorter dividend, which a program often asks for after the remainder.
   */
  private final long[] quotient = new long[LONG_DIVIDEND];

  /** The powers of the base, modulo the divisor {@code powersOf}. */
  private final long[] powers = new long[BLOCK + 1];

  private long powersOf;

  // The last division: its operands, its remainder, and that of the dividend's upper half.
  private final Snapshot dividend = new Snapshot();
  private long lastDivisor;
  private long remainder;
  private long upperRemainder;

  /** The remainder of the magnitude of a, which is not zero, by a positive divisor. */
  long remainder(MutableBigInteger a, long divisor) {
    if ((divisor & (divisor - 1)) == 0) {
      return a.limbs[0] & (divisor - 1);
    }
    if (divisor != lastDivisor || !dividend.isOf(a)) {
      if (a.length < LONG_DIVIDEND) {
        remember(a, divisor, reciprocals.of(divisor).divide(quotient, a.limbs, a.length));
      } else {
        Reciprocal reciprocal = withPowers(divisor);
        upperRemainder = reduce(0, a.limbs, a.length / 2, a.length, reciprocal);
        remember(a, divisor, reduce(upperRemainder, a.limbs, 0, a.length / 2, reciprocal));
      }
    }
    return remainder;
  }

  /** Writes {@code a.length} limbs of the quotient to q, and returns the remainder. */
  long divide(long[] q, MutableBigInteger a, long divisor) {
    int twos = Long.numberOfTrailingZeros(divisor);
    long odd = divisor >> twos;
    long rest = remainder(a, divisor);
    if (odd != 1 && a.length < LONG_DIVIDEND) {
      System.arraycopy(quotient, 0, q, 0, a.length);
      return rest;
    }
    if (odd != 1) {
      divideExactly(q, a.limbs, a.length, odd, rest % odd, upperRemainder % odd);
    }
    if (odd == 1 || twos > 0) {
      Limbs.shiftRight(q, odd == 1 ? a.limbs : q, 0, a.length, twos);
    }
    return rest;
  }

  private void remember(MutableBigInteger a, long divisor, long rest) {
    dividend.take(a);
    lastDivisor = divisor;
    remainder = rest;
  }

  private Reciprocal withPowers(long divisor) {
    Reciprocal reciprocal = reciprocals.of(divisor);
    if (powersOf != divisor) {
      powersOf = divisor;
      powers[0] = 1;
      for (int i = 1; i <= BLOCK; i++) {
        powers[i] = reciprocal.reduce(powers[i - 1], 0);
      }
    }
    return reciprocal;
  }

  /** The remainder of the limbs {@code from} up to {@code to}, with {@code above} on top. */
  private long reduce(long above, long[] a, int from, int to, Reciprocal reciprocal) {
    long rest = above;
    for (int end = to; end > from; end -= BLOCK) {
      int count = Math.min(BLOCK, end - from);
      rest = reduceBlock(rest, a, end - count, count, reciprocal);
    }
    return rest;
  }

  /** The terms are summed as a column of {@link Columns} is. */
  private long reduceBlock(long above, long[] a, int from, int count, Reciprocal reciprocal) {
    long low = 0;
    long lowTops = 0;
    long high = 0;
    long highTops = 0;
    for (int i = 0; i < count; i++) {
      long lower = a[from + i] * powers[i];
      long upper = Math.multiplyHigh(a[from + i], powers[i]);
      low += lower;
      lowTops += lower >>> Columns.HALF;
      high += upper;
      highTops += upper >>> Columns.HALF;
    }
    long lower = above * powers[count];
    long upper = Math.multiplyHigh(above, powers[count]);
    low += lower;
    long middle = Columns.carried(low, lowTops + (lower >>> Columns.HALF)) + 2 * (high + upper);
    long top = Columns.carried(middle, 2 * (highTops + (upper >>> Columns.HALF)));
    // The top limb is less than the divisor, because each term is less than the divisor times B.
    return reciprocal.reduce(reciprocal.reduce(top, middle & Limbs.MASK), low & Limbs.MASK);
  }

  /**
   * Finds digits from the lowest up, as products with the divisor's inverse modulo the base. What
   * is owed at each limb is the remainder of the limbs from there up, so each half can start alone.
   */
  private static void divideExactly(
      long[] q, long[] a, int length, long odd, long rest, long upperRest) {
    // Newton's iteration doubles the number of right bits, of which there are three at first.
    long inverse = odd;
    for (int bits = 3; bits < Limbs.BITS; bits *= 2) {
      inverse *= 2 - odd * inverse;
    }
    int half = length / 2;
    long owed = rest;
    long upperOwed = upperRest;
    for (int i = 0; i < half; i++) {
      owed = exactDigit(q, i, a[i] - owed, odd, inverse);
      upperOwed = exactDigit(q, half + i, a[half + i] - upperOwed, odd, inverse);
    }
    if (length % 2 != 0) {
      exactDigit(q, length - 1, a[length - 1] - upperOwed, odd, inverse);
    }
  }

  /** Writes a digit, and returns what the next limb owes. */
  private static long exactDigit(long[] q, int i, long difference, long odd, long inverse) {
    long doubled = difference * (inverse << 1);
    q[i] = doubled >>> 1;
    return Limbs.highOfDoubled(odd, doubled) + (difference >>> Limbs.BITS);
  }
}
