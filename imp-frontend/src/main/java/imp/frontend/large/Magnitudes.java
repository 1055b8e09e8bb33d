package imp.frontend.large;

import java.math.BigInteger;

/** Converts between {@link BigInteger} and arrays of 63-bit limbs, with the lowest first. */
final class Magnitudes {
  static final int BITS = 63;
  static final long MASK = Long.MAX_VALUE;

  private Magnitudes() {}

  /** The limbs of a positive integer. The top one is not zero. */
  static long[] limbs(BigInteger value) {
    byte[] bytes = value.toByteArray();
    long[] limbs = new long[(value.bitLength() - 1) / BITS + 1];
    int next = bytes.length - 1;
    long pending = 0;
    int held = 0;
    for (int i = 0; i < limbs.length; i++) {
      long octet = 0;
      for (; held < BITS; held += Byte.SIZE) {
        octet = next < 0 ? 0 : bytes[next--] & 0xFF;
        pending |= octet << held;
      }
      limbs[i] = pending & MASK;
      held -= BITS;
      pending = octet >>> (Byte.SIZE - held);
    }
    return limbs;
  }

  static BigInteger integer(int sign, long[] limbs) {
    byte[] bytes = new byte[limbs.length * Long.BYTES];
    for (int word = 0; word < limbs.length; word++) {
      long bits = bitsFrom(limbs, limbs.length, (long) word * Long.SIZE);
      int last = bytes.length - 1 - word * Long.BYTES;
      for (int i = 0; i < Long.BYTES; i++) {
        bytes[last - i] = (byte) (bits >>> (i * Byte.SIZE));
      }
    }
    return new BigInteger(sign, bytes);
  }

  /** The 64 bits from a position on. */
  static long bitsFrom(long[] limbs, int length, long position) {
    int limb = (int) (position / BITS);
    int shift = (int) (position - (long) limb * BITS);
    long low = limb < length ? limbs[limb] : 0;
    long high = limb + 1 < length ? limbs[limb + 1] : 0;
    return low >>> shift | high << (BITS - shift);
  }

  static long bitLength(long[] limbs, int length) {
    return (long) length * BITS + 1 - Long.numberOfLeadingZeros(limbs[length - 1]);
  }
}
