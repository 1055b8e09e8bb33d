package imp.vm.number;

/**
 * Loops over magnitudes, which are arrays of 63-bit limbs with the lowest first. The spare bit
 * takes a carry, and keeps limbs positive for {@link Math#multiplyHigh}: Java has neither a carry
 * flag nor, in version 17, an unsigned product.
 */
final class Limbs {
  static final int BITS = 63;
  static final long MASK = Long.MAX_VALUE;

  private Limbs() {}

  /** The upper limb of the product of two limbs. The lower one is {@code a * b & MASK}. */
  static long high(long a, long b) {
    return Math.multiplyHigh(a, b) << 1 | (a * b) >>> BITS;
  }

  /**
   * The same, given twice the second limb as an unsigned word. The two words of that product need
   * no shifting between them: the lower limb is {@code a * doubled >>> 1}.
   */
  static long highOfDoubled(long a, long doubled) {
    return Math.multiplyHigh(a, doubled) + (a & (doubled >> BITS));
  }

  static int compare(long[] a, int aLength, long[] b, int bLength) {
    if (aLength != bLength) {
      return Integer.compare(aLength, bLength);
    }
    int i = aLength - 1;
    while (i >= 0 && a[i] == b[i]) {
      i--;
    }
    return i < 0 ? 0 : Long.compare(a[i], b[i]);
  }

  /**
   * Writes {@code a + b} to {@code aLength + 1} limbs of r, which may be either. a is not the
   * shorter.
   */
  static void add(long[] r, long[] a, int aLength, long[] b, int bLength) {
    long carry = 0;
    for (int i = 0; i < bLength; i++) {
      long sum = a[i] + b[i] + carry;
      r[i] = sum & MASK;
      carry = sum >>> BITS;
    }
    copyRest(r, a, bLength, aLength);
    r[aLength] = carry(r, bLength, aLength, carry);
  }

  /** Writes {@code a - b} to {@code aLength} limbs of r, which may be either. It wraps around. */
  static void subtract(long[] r, long[] a, int aLength, long[] b, int bLength) {
    long borrow = 0;
    for (int i = 0; i < bLength; i++) {
      long difference = a[i] - b[i] + borrow;
      r[i] = difference & MASK;
      borrow = difference >> BITS;
    }
    copyRest(r, a, bLength, aLength);
    borrow(r, bLength, aLength, -borrow);
  }

  private static void copyRest(long[] r, long[] a, int from, int to) {
    if (r != a && from < to) {
      System.arraycopy(a, from, r, from, to - from);
    }
  }

  /** Adds a to the limbs of r from {@code offset} up to {@code end}, where the sum fits. */
  static void addAt(long[] r, int offset, int end, long[] a, int length) {
    long carry = 0;
    for (int i = 0; i < length; i++) {
      long sum = r[offset + i] + a[i] + carry;
      r[offset + i] = sum & MASK;
      carry = sum >>> BITS;
    }
    carry(r, offset + length, end, carry);
  }

  /** Adds a limb to the limbs {@code from} up to {@code to}, and returns what is carried out. */
  static long carry(long[] r, int from, int to, long limb) {
    long carry = limb;
    for (int i = from; carry != 0 && i < to; i++) {
      long sum = r[i] + carry;
      r[i] = sum & MASK;
      carry = sum >>> BITS;
    }
    return carry;
  }

  /** The same as {@link #carry}, but subtracts. */
  static long borrow(long[] r, int from, int to, long limb) {
    long borrow = limb;
    for (int i = from; borrow != 0 && i < to; i++) {
      long difference = r[i] - borrow;
      r[i] = difference & MASK;
      borrow = difference >>> BITS;
    }
    return borrow;
  }

  /** Turns a difference that has wrapped around into its magnitude. */
  static void negate(long[] r, int length) {
    for (int i = 0; i < length; i++) {
      r[i] ^= MASK;
    }
    carry(r, 0, length, 1);
  }

  /**
   * Writes {@code length} limbs of a from {@code offset} to r, which may be a, shifted down by 0 to
   * 63 bits.
   */
  static void shiftRight(long[] r, long[] a, int offset, int length, int bits) {
    long lower = a[offset] >>> bits;
    for (int i = 1; i < length; i++) {
      long limb = a[offset + i];
      r[i - 1] = lower | ((limb << (BITS - bits)) & MASK);
      lower = limb >>> bits;
    }
    r[length - 1] = lower;
  }

  /** Writes {@code a * factor + addend} to {@code length + 1} limbs of r, which may be a. */
  static void multiply(long[] r, long[] a, int length, long factor, long addend) {
    long doubled = factor << 1;
    long high = addend;
    long carry = 0;
    for (int i = 0; i < length; i++) {
      long limb = a[i];
      long sum = ((limb * doubled) >>> 1) + high + carry;
      high = highOfDoubled(limb, doubled);
      carry = sum >>> BITS;
      r[i] = sum & MASK;
    }
    r[length] = high + carry;
  }

  /**
   * Adds {@code a * factor} to {@code length} limbs of r from {@code offset}. Returns the carry.
   */
  static long addProduct(long[] r, int offset, long[] a, int length, long factor) {
    long doubled = factor << 1;
    long carry = 0;
    for (int i = 0; i < length; i++) {
      long limb = a[i];
      long partial = ((limb * doubled) >>> 1) + r[offset + i];
      long sum = (partial & MASK) + carry;
      carry = highOfDoubled(limb, doubled) + (partial >>> BITS) + (sum >>> BITS);
      r[offset + i] = sum & MASK;
    }
    return carry;
  }

  /** The same as {@link #addProduct}, but subtracts, and returns the borrow. */
  static long subtractProduct(long[] r, int offset, long[] a, int length, long factor) {
    long doubled = factor << 1;
    long borrow = 0;
    for (int i = 0; i < length; i++) {
      long limb = a[i];
      long partial = r[offset + i] - ((limb * doubled) >>> 1);
      long difference = (partial & MASK) - borrow;
      borrow = highOfDoubled(limb, doubled) + (partial >>> BITS) + (difference >>> BITS);
      r[offset + i] = difference & MASK;
    }
    return borrow;
  }
}
