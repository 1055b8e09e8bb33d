package imp.vm.number;

import java.util.Arrays;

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

  /** Writes {@code a + b} to {@code aLength + 1} limbs of r. a is not the shorter. */
  static void add(long[] r, long[] a, int aLength, long[] b, int bLength) {
    long carry = 0;
    for (int i = 0; i < bLength; i++) {
      long sum = a[i] + b[i] + carry;
      r[i] = sum & MASK;
      carry = sum >>> BITS;
    }
    for (int i = bLength; i < aLength; i++) {
      long sum = a[i] + carry;
      r[i] = sum & MASK;
      carry = sum >>> BITS;
    }
    r[aLength] = carry;
  }

  /** Writes {@code a - b} to {@code aLength} limbs of r. a is not the smaller. */
  static void subtract(long[] r, long[] a, int aLength, long[] b, int bLength) {
    long borrow = 0;
    for (int i = 0; i < bLength; i++) {
      long difference = a[i] - b[i] - borrow;
      r[i] = difference & MASK;
      borrow = difference >>> BITS;
    }
    for (int i = bLength; i < aLength; i++) {
      long difference = a[i] - borrow;
      r[i] = difference & MASK;
      borrow = difference >>> BITS;
    }
  }

  /** Writes {@code a * factor} to {@code length + 1} limbs of r. */
  static void multiply(long[] r, long[] a, int length, long factor) {
    long doubled = factor << 1;
    if (doubled < 0) {
      Arrays.fill(r, 0, length, 0);
      r[length] = addProduct(r, 0, a, length, factor);
      return;
    }
    // The halves of a product with twice the factor are the two limbs, with no shifting between.
    long carry = 0;
    for (int i = 0; i < length; i++) {
      long sum = ((a[i] * doubled) >>> 1) + carry;
      carry = Math.multiplyHigh(a[i], doubled) + (sum >>> BITS);
      r[i] = sum & MASK;
    }
    r[length] = carry;
  }

  /**
   * Adds {@code a * factor} to {@code length} limbs of r from {@code offset}. Returns the carry.
   */
  static long addProduct(long[] r, int offset, long[] a, int length, long factor) {
    long carry = 0;
    for (int i = 0; i < length; i++) {
      long partial = (a[i] * factor & MASK) + r[offset + i];
      long sum = (partial & MASK) + carry;
      carry = high(a[i], factor) + (partial >>> BITS) + (sum >>> BITS);
      r[offset + i] = sum & MASK;
    }
    return carry;
  }

  /** The same as {@link #addProduct}, but subtracts, and returns the borrow. */
  static long subtractProduct(long[] r, int offset, long[] a, int length, long factor) {
    long borrow = 0;
    for (int i = 0; i < length; i++) {
      long partial = r[offset + i] - (a[i] * factor & MASK);
      long difference = (partial & MASK) - borrow;
      borrow = high(a[i], factor) + (partial >>> BITS) + (difference >>> BITS);
      r[offset + i] = difference & MASK;
    }
    return borrow;
  }
}
