package imp.vm.number;

/**
 * Schoolbook products, a column at a time (Comba's method). The lower and the upper words of a
 * column's terms are summed with wrapping, and so are their top halves alone. Those second sums
 * cannot wrap, and show afterwards what was carried, so the inner loop has no carries at all.
 */
final class Columns {
  static final int HALF = 32;

  private Columns() {}

  /**
   * Writes the limbs {@code from} up to {@code to} of {@code a * b} to the start of r, as if the
   * columns below {@code from} carried nothing.
   */
  static void multiply(long[] r, long[] a, int aLength, long[] b, int bLength, int from, int to) {
    long low = 0;
    long lowTops = 0;
    for (int column = from; column < to; column++) {
      long high = 0;
      long highTops = 0;
      int end = Math.min(column + 1, aLength);
      for (int i = Math.max(0, column + 1 - bLength); i < end; i++) {
        long x = a[i];
        long y = b[column - i];
        long lower = x * y;
        long upper = Math.multiplyHigh(x, y);
        low += lower;
        lowTops += lower >>> HALF;
        high += upper;
        highTops += upper >>> HALF;
      }
      r[column - from] = low & Limbs.MASK;
      low = carried(low, lowTops) + 2 * high;
      lowTops = 2 * highTops;
    }
  }

  /** Writes {@code a * a} to {@code 2 * length} limbs of r, with half the multiplications. */
  static void square(long[] r, long[] a, int length) {
    long carry = 0;
    long carryTops = 0;
    for (int column = 0; column < 2 * length; column++) {
      long low = 0;
      long lowTops = 0;
      long high = 0;
      long highTops = 0;
      int end = (column + 1) >> 1;
      for (int i = Math.max(0, column + 1 - length); i < end; i++) {
        long x = a[i];
        long y = a[column - i];
        long lower = x * y;
        long upper = Math.multiplyHigh(x, y);
        low += lower;
        lowTops += lower >>> HALF;
        high += upper;
        highTops += upper >>> HALF;
      }
      // Only an even column has a term on the diagonal.
      long diagonal = a[column >> 1] & ((column & 1) - 1);
      long lower = diagonal * diagonal;
      long upper = Math.multiplyHigh(diagonal, diagonal);
      low = 2 * low + lower + carry;
      r[column] = low & Limbs.MASK;
      carry = carried(low, 2 * lowTops + (lower >>> HALF) + carryTops) + 2 * (2 * high + upper);
      carryTops = 2 * (2 * highTops + (upper >>> HALF));
    }
  }

  /** The part above the first limb of a sum of unsigned words, of which these two are known. */
  static long carried(long wrapped, long tops) {
    return (tops + ((wrapped - (tops << HALF)) >>> HALF)) >>> (Limbs.BITS - HALF);
  }
}
