package imp.vm.machine;

import imp.vm.number.Registers;
import java.math.BigInteger;

/**
 * Arithmetic on the words of slots. Where an operand is {@link Registers#OBJECT} or the exact
 * result is no word, a method returns that reserved word, which costs far less than an exception.
 */
final class SlotArithmetic {
  private static final long OBJECT = Registers.OBJECT;

  private SlotArithmetic() {}

  /**
   * Whether the value fits 63 bits. If one operand of a sum or a difference does, and so does the
   * wrapped result, then nothing overflowed, and neither operand is an object.
   */
  static boolean isSmall(long x) {
    return (x ^ (x << 1)) >= 0;
  }

  static boolean areSmall(long x, long y) {
    return ((x ^ (x << 1)) | (y ^ (y << 1))) >= 0;
  }

  /** Whether both fit 32 bits, so that their product is a word with room for an addend. */
  static boolean areInts(long x, long y) {
    return (int) x == x && (int) y == y;
  }

  static long add(long x, long y) {
    long sum = x + y;
    return x == OBJECT || y == OBJECT || ((x ^ sum) & (y ^ sum)) < 0 ? OBJECT : sum;
  }

  static long multiply(long x, long y) {
    long product = x * y;
    return x == OBJECT || y == OBJECT || Math.multiplyHigh(x, y) != product >> 63
        ? OBJECT
        : product;
  }

  /** Whether y is neither zero nor an object. */
  static boolean isDivisor(long y) {
    return y << 1 != 0;
  }

  /** The shift for a divisor above 1, after Granlund and Montgomery (see {@link MagicDivisor}). */
  static int shift(long divisor) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(divisor - 1);
  }

  /** The multiplier that goes with the {@link #shift}, less 2^64. It serves every dividend. */
  static long multiplier(long divisor) {
    return BigInteger.ONE
            .shiftLeft(Long.SIZE + shift(divisor))
            .divide(BigInteger.valueOf(divisor))
            .longValue()
        + 1;
  }

  /** The quotient by a constant, rounded toward zero. */
  static long quot(long x, long multiplier, int shift) {
    return ((Math.multiplyHigh(x, multiplier) + x) >> shift) - (x >> 63);
  }

  /** The quotient by a constant, rounded down. */
  static long div(long x, long multiplier, int shift) {
    long sign = x >> 63;
    return ((Math.multiplyHigh(x ^ sign, multiplier) + (x ^ sign)) >> shift) ^ sign;
  }

  /** The remainder of {@code x * y + z} by m, where that dividend may need 128 bits. */
  static long wideRemainder(long x, long y, long z, long m, boolean roundsDown, RunState state) {
    if (y == OBJECT
        || z == OBJECT
        || !isDivisor(m)
        || !state.registers().allowsBits(2 * Long.SIZE)) {
      return OBJECT;
    }
    return roundsDown ? state.products().mod(x, y, z, m) : state.products().rem(x, y, z, m);
  }
}
