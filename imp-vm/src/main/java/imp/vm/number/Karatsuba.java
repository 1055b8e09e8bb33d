package imp.vm.number;

import java.util.Arrays;
import java.util.Optional;

/**
 * Multiplies magnitudes with three products of half the length in the place of four. Each level of
 * the recursion is an object that keeps its buffers, so a product allocates nothing.
 */
final class Karatsuba {
  /** A shorter factor than this is multiplied by {@link Columns}. */
  static final int SHORTEST_FACTOR = 40;

  /** The same for a square. */
  static final int SHORTEST_SQUARE = 72;

  private long[] aPart = {};
  private long[] bPart = {};
  private long[] high = {};
  private long[] middle = {};
  private Optional<Karatsuba> next = Optional.empty();

  /**
   * Writes {@code a * b} to {@code aLength + bLength} limbs of r, which is neither. Both lengths
   * are positive, and top limbs may be zero. One array twice, with one length, is squared.
   */
  void multiply(long[] r, long[] a, int aLength, long[] b, int bLength) {
    if (a == b && aLength == bLength && aLength < SHORTEST_SQUARE) {
      Columns.square(r, a, aLength);
    } else if (Math.min(aLength, bLength) < SHORTEST_FACTOR) {
      Columns.multiply(r, a, aLength, b, bLength, 0, aLength + bLength);
    } else if (aLength >= bLength) {
      split(r, a, aLength, b, bLength);
    } else {
      split(r, b, bLength, a, aLength);
    }
  }

  private void split(long[] r, long[] a, int aLength, long[] b, int bLength) {
    int half = (aLength + 1) / 2;
    int length = aLength + bLength;
    Karatsuba halves = prepare(half, Math.min(bLength, half + 1));
    System.arraycopy(a, half, aPart, 0, aLength - half);
    if (bLength <= half) {
      halves.multiply(r, a, half, b, bLength);
      halves.multiply(high, aPart, aLength - half, b, bLength);
      Arrays.fill(r, half + bLength, length, 0);
      Limbs.addAt(r, half, length, high, length - half);
      return;
    }
    long[] other = a == b && aLength == bLength ? aPart : bPart;
    System.arraycopy(b, half, other, 0, bLength - half);
    halves.multiply(r, a, half, b, half);
    halves.multiply(high, aPart, aLength - half, other, bLength - half);
    Limbs.add(aPart, a, half, aPart, aLength - half);
    if (other != aPart) {
      Limbs.add(other, b, half, other, bLength - half);
    }
    halves.multiply(middle, aPart, half + 1, other, half + 1);
    Limbs.subtract(middle, middle, 2 * half + 2, r, 2 * half);
    Limbs.subtract(middle, middle, 2 * half + 2, high, length - 2 * half);
    System.arraycopy(high, 0, r, 2 * half, length - 2 * half);
    Limbs.addAt(r, half, length, middle, Math.min(2 * half + 2, length - half));
  }

  /** Makes room for the parts of factors, and returns the level that multiplies those parts. */
  private Karatsuba prepare(int half, int bPartLength) {
    if (aPart.length <= half) {
      aPart = new long[half + half / 4 + 1];
      high = new long[2 * aPart.length];
    }
    if (bPart.length < bPartLength) {
      bPart = new long[bPartLength + bPartLength / 4];
      middle = new long[2 * bPart.length];
    }
    if (next.isEmpty()) {
      next = Optional.of(new Karatsuba());
    }
    return next.get();
  }
}
