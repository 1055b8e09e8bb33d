package imp.frontend.large;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes a large integer by a scaled remainder tree. One division turns an integer x of n digits
 * into the binary fraction x / 10^n. The upper half of its digits is in the upper half of that
 * fraction, and the lower half is in what is left after the point when it is multiplied by
 * 10^(n/2). So each halving costs one product, and no further division.
 *
 * <p>A fraction is an array of limbs with the point above the last. It has over 60 bits more than
 * its digits need, and no level adds an error of more than a few units in the last place, modulo 1.
 */
public final class DecimalWriter {
  /** Up to this many bits {@link BigInteger#toString} is as quick. */
  public static final int DIRECT_BITS = 320 * Magnitudes.BITS;

  private static final int PIECE_DIGITS = 2000;
  private static final int GROUP_DIGITS = 18;

  /** Just above the logarithm of 10 to base 2. */
  private static final double BITS_PER_DIGIT = 3.3219281;

  private final Multiplier multiplier;
  private final DecimalPowers powers;
  private final List<Multiplier.Factor> fives = new ArrayList<>();

  /** The digits, between a place for the sign and a zero that stands after the point. */
  private final byte[] text;

  private DecimalWriter(int digits, Runnable poll) {
    multiplier = new Multiplier(poll);
    powers = new DecimalPowers(digits, PIECE_DIGITS, multiplier);
    for (int level = 0; level < powers.levels(); level++) {
      fives.add(
          multiplier.prepare(
              powers.five(level), lowLimbs(level) * Magnitudes.BITS, unwantedBits(level)));
    }
    text = new byte[powers.digits(powers.levels()) + 2];
    Arrays.fill(text, (byte) '0');
  }

  /** As {@link BigInteger#toString}. The poll is that of a {@link Multiplier}. */
  public static String write(BigInteger value, Runnable poll) {
    if (value.bitLength() <= DIRECT_BITS) {
      return value.toString();
    }
    DecimalWriter writer = new DecimalWriter((int) (value.bitLength() * 0.30103) + 2, poll);
    byte[] text = writer.text;
    int end = text.length - 1;
    writer.write(writer.fraction(value.abs()), end, writer.powers.levels());
    int start = 0;
    while (text[start] == '0') {
      start++;
    }
    if (value.signum() < 0) {
      text[--start] = '-';
    }
    return new String(text, start, end - start, StandardCharsets.ISO_8859_1);
  }

  /** The length of a fraction that holds the digits of a level. */
  private int limbs(int level) {
    return (int) (powers.digits(level) * BITS_PER_DIGIT / Magnitudes.BITS) + 2;
  }

  /** How many limbs of the level above stay behind the point, when it is multiplied by 2^k. */
  private int lowLimbs(int level) {
    return limbs(level + 1) - powers.digits(level) / Magnitudes.BITS;
  }

  /** Where the lower half begins, in the product of the level above with 5^k. */
  private int unwantedBits(int level) {
    return (limbs(level + 1) - limbs(level)) * Magnitudes.BITS - powers.digits(level);
  }

  private long[] fraction(BigInteger value) {
    int top = powers.levels();
    BigInteger five = multiplier.multiply(powers.five(top - 1), powers.five(top - 1));
    int bits = limbs(top) * Magnitudes.BITS;
    BigInteger scaled = value.shiftLeft(bits - powers.digits(top));
    BigInteger quotient = Divisor.forOneUse(five, bits, multiplier).divide(scaled).quotient();
    return Arrays.copyOf(Magnitudes.limbs(quotient), limbs(top));
  }

  /** Writes the digits of a level before {@code end}. The lower ones come first. */
  private void write(long[] fraction, int end, int level) {
    if (level == 0) {
      writePiece(fraction, end);
      return;
    }
    int below = level - 1;
    write(lowerHalf(fraction, below), end, below);
    long[] upper = Arrays.copyOfRange(fraction, fraction.length - limbs(below), fraction.length);
    write(upper, end - powers.digits(below), below);
  }

  private long[] lowerHalf(long[] fraction, int level) {
    long[] product =
        multiplier.middleProduct(Arrays.copyOf(fraction, lowLimbs(level)), fives.get(level));
    long[] half = new long[limbs(level)];
    long start = unwantedBits(level);
    for (int i = 0; i < half.length; i++) {
      half[i] =
          Magnitudes.bitsFrom(product, product.length, start + (long) i * Magnitudes.BITS)
              & Magnitudes.MASK;
    }
    return half;
  }

  /** Each product with a power of ten brings the next digits before the point. */
  private void writePiece(long[] fraction, int end) {
    int start = end - powers.digits(0);
    for (int at = start; at < end; at += GROUP_DIGITS) {
      int count = Math.min(GROUP_DIGITS, end - at);
      int needed = (int) ((end - at) * BITS_PER_DIGIT / Magnitudes.BITS) + 2;
      long group = scale(fraction, fraction.length - needed, count);
      for (int i = at + count - 1; i >= at; i--) {
        text[i] = (byte) ('0' + group % 10);
        group /= 10;
      }
    }
    correct(start, end, fraction[fraction.length - 1]);
  }

  /** Multiplies the limbs from {@code first} on by {@code 10^count}, and returns the carry. */
  private static long scale(long[] fraction, int first, int count) {
    long doubled = 2;
    for (int i = 0; i < count; i++) {
      doubled *= 10;
    }
    long carry = 0;
    for (int i = first; i < fraction.length; i++) {
      long sum = ((fraction[i] * doubled) >>> 1) + carry;
      carry = Math.multiplyHigh(fraction[i], doubled) + (sum >>> Magnitudes.BITS);
      fraction[i] = sum & Magnitudes.MASK;
    }
    return carry;
  }

  /**
   * What is left of a piece's fraction should begin with the digit that follows the piece. If it is
   * nearly 1 more or less, then a tiny error has crossed a run of zeros or nines, and the piece is
   * off by one.
   */
  private void correct(int start, int end, long left) {
    int change = (int) Math.round(left / 0x1p63 - (text[end] - '0') / 10.0);
    for (int i = end - 1; change != 0 && i >= start; i--) {
      int digit = text[i] - '0' + change;
      text[i] = (byte) ('0' + Math.floorMod(digit, 10));
      change = Math.floorDiv(digit, 10);
    }
  }
}
