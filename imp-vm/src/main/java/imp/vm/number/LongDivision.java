package imp.vm.number;

/** Divides magnitudes by Knuth's algorithm D (The Art of Computer Programming, 4.3.1). */
final class LongDivision {
  private final Reciprocals reciprocals = new Reciprocals();

  /**
   * Writes {@code uLength - vLength + 1} limbs of {@code u / v} to q, and leaves the remainder in
   * u. v has two limbs or more, and u has a zero limb above its length. Knuth first shifts both
   * numbers; here only the few limbs that estimate a digit are shifted, as they are read.
   */
  void byLimbs(long[] q, long[] u, int uLength, long[] v, int vLength) {
    int shift = Long.numberOfLeadingZeros(v[vLength - 1]) - 1;
    long v1 = shifted(v, vLength - 1, shift);
    long v0 = shifted(v, vLength - 2, shift);

    for (int j = uLength - vLength; j >= 0; j--) {
      int top = j + vLength;
      long digit =
          estimate(
              shifted(u, top, shift),
              shifted(u, top - 1, shift),
              shifted(u, top - 2, shift),
              v1,
              v0);
      if (digit != 0 && Limbs.subtractProduct(u, j, v, vLength, digit) > u[top]) {
        Limbs.addProduct(u, j, v, vLength, 1);
        digit--;
      }
      u[top] = 0;
      q[j] = digit;
    }
  }

  /** The next digit, or one more than it, from the top limbs of what is left and of the divisor. */
  private long estimate(long u2, long u1, long u0, long v1, long v0) {
    Reciprocal reciprocal = reciprocals.of(v1);
    long digit = u2 == v1 ? Limbs.MASK : reciprocal.quotient(u2, u1);
    long rest = u2 == v1 ? u1 + v1 : reciprocal.remainder(u1, digit);
    // A rest that has outgrown its limb looks negative, and no product of two limbs exceeds it.
    while (rest >= 0 && exceeds(digit, v0, rest, u0)) {
      digit--;
      rest += v1;
    }
    return digit;
  }

  private static boolean exceeds(long a, long b, long high, long low) {
    long productHigh = Limbs.high(a, b);
    return productHigh > high || (productHigh == high && (a * b & Limbs.MASK) > low);
  }

  private static long shifted(long[] limbs, int i, int shift) {
    long below = i == 0 ? 0 : limbs[i - 1];
    return ((limbs[i] << shift) | (below >>> (Limbs.BITS - shift))) & Limbs.MASK;
  }
}
