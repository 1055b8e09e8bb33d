package imp.vm.number;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * An integer of any size in a buffer that is used again and again. A loop on {@link BigInteger}
 * spends most of its time allocating and filling fresh memory; this one stays in the cache.
 */
final class MutableBigInteger {
  /** More owners than can ever give the value up. */
  private static final int FOR_EVER = 3 << 29;

  private static final long[] NO_LIMBS = {};

  /** -1, 0 or 1. */
  int sign;

  /** The magnitude. Of its {@code length} limbs, the top one is not zero. */
  long[] limbs = NO_LIMBS;

  int length;

  /** How many registers hold this value. It is not written while any does. */
  int owners;

  /** Changes whenever the value does. */
  long version;

  // The true magnitude is the limbs times this factor, plus this addend. See scale.
  private long factor = 1;
  private long addend;

  /**
   * Multiplies a value that is no word by a word, and adds a word that does not have the other
   * sign. The work is put off until {@link #settled}, which must come before any other use. So a
   * run of small factors takes one pass over the limbs, as their product does.
   *
   * @param source gives the value, and may be this one
   */
  void scale(MutableBigInteger source, long multiplier, long term) {
    long times = Math.abs(multiplier);
    long plus = Math.abs(term);
    if (!Words.productFits(source.factor, times)
        || !Words.productFits(source.addend, times)
        || source.addend * times + plus < 0) {
      source.settled();
    }
    if (source != this) {
      set(source);
    }
    factor = source.factor * times;
    addend = source.addend * times + plus;
    sign = source.sign * Long.signum(multiplier);
    version++;
  }

  /** This value, with the work done that {@link #scale} has put off. */
  MutableBigInteger settled() {
    if (factor != 1 || addend != 0) {
      long[] old = limbs;
      Limbs.multiply(reserve(length + 1), old, length, factor, addend);
      finish(sign, length + 1);
    }
    return this;
  }

  /** The lowest limb of the magnitude, which is not zero. It needs no settling. */
  long lowestLimb() {
    return (limbs[0] * factor + addend) & Limbs.MASK;
  }

  /** Keeps the value as it is for ever, so that it can be held where owners are not counted. */
  MutableBigInteger frozen() {
    owners = FOR_EVER;
    return settled();
  }

  /** Returns a buffer of at least this many limbs, whose contents mean nothing. */
  long[] reserve(int capacity) {
    if (limbs.length < capacity) {
      // A first buffer has no room to grow, as a value that goes to a cell is never written again.
      limbs = new long[limbs == NO_LIMBS ? capacity : capacity + capacity / 4];
    }
    return limbs;
  }

  /** Gives up most of the buffer if it is far longer than the limbs that are to be kept. */
  void trim(int kept) {
    if (limbs.length > 4L * kept + 256) {
      limbs = Arrays.copyOf(limbs, kept + 4);
    }
  }

  /** Takes the first {@code written} limbs of the buffer as the magnitude. */
  void finish(int newSign, int written) {
    int significant = written;
    while (significant > 0 && limbs[significant - 1] == 0) {
      significant--;
    }
    length = significant;
    factor = 1;
    addend = 0;
    version++;
    sign = significant == 0 ? 0 : newSign;
  }

  void set(long value) {
    long magnitude = Math.abs(value);
    reserve(2);
    limbs[0] = magnitude & Limbs.MASK;
    limbs[1] = magnitude >>> Limbs.BITS;
    finish(Long.signum(value), 2);
  }

  void set(MutableBigInteger other) {
    System.arraycopy(other.limbs, 0, reserve(other.length + 1), 0, other.length);
    finish(other.sign, other.length);
  }

  void set(BigInteger value) {
    byte[] bytes = value.abs().toByteArray();
    int count = (int) (bytes.length * 8L / Limbs.BITS) + 1;
    // With zeros in front, each limb can be cut from two whole words.
    ByteBuffer padded = ByteBuffer.allocate((count + 1) * Long.BYTES);
    padded.put(padded.capacity() - bytes.length, bytes);
    reserve(count);
    for (int limb = 0; limb < count; limb++) {
      long bit = (long) limb * Limbs.BITS;
      int offset = (count - (int) (bit / Long.SIZE)) * Long.BYTES;
      int shift = (int) (bit % Long.SIZE);
      limbs[limb] =
          ((padded.getLong(offset) >>> shift)
                  | (padded.getLong(offset - Long.BYTES) << 1 << (Limbs.BITS - shift)))
              & Limbs.MASK;
    }
    finish(value.signum(), count);
  }

  BigInteger toBigInteger() {
    ByteBuffer bytes = ByteBuffer.allocate(length * Long.BYTES);
    for (int word = 0; word < length; word++) {
      bytes.putLong((length - 1 - word) * Long.BYTES, magnitudeWord(word));
    }
    return new BigInteger(sign, bytes.array());
  }

  /**
   * Adds to the magnitude of a value that is no word, unless a carry would pass the second limb or
   * that limb would become small enough to change the length or make a word. Returns whether it
   * did.
   */
  boolean addInPlace(long change) {
    long sum = limbs[0] + change;
    long second = limbs[1] + (sum >= 0 ? 0 : change < 0 ? -1 : 1);
    if (second < 2) {
      return false;
    }
    limbs[0] = sum & Limbs.MASK;
    limbs[1] = second;
    version++;
    return true;
  }

  /** Whether a slot holds this value as a word. It does not so hold -2^63, which is reserved. */
  boolean isWord() {
    return length <= 1;
  }

  /** The value, if it {@link #isWord}. */
  long toWord() {
    return sign * limbs[0];
  }

  /** Takes the value of three words in two's complement. */
  void set(long low, long middle, long high) {
    boolean negative = high < 0;
    long first = negative ? -low : low;
    long second = !negative ? middle : low == 0 ? -middle : ~middle;
    long third = !negative ? high : (low | middle) == 0 ? -high : ~high;
    reserve(4);
    limbs[0] = first & Limbs.MASK;
    limbs[1] = ((first >>> 63) | (second << 1)) & Limbs.MASK;
    limbs[2] = ((second >>> 62) | (third << 2)) & Limbs.MASK;
    limbs[3] = third >>> 61;
    finish(negative ? -1 : 1, 4);
  }

  /** The word {@code k} of the value in two's complement, where the lowest is 0. */
  long word(int k) {
    if (sign >= 0) {
      return magnitudeWord(k);
    }
    for (int lower = 0; lower < k; lower++) {
      if (magnitudeWord(lower) != 0) {
        return ~magnitudeWord(k);
      }
    }
    return -magnitudeWord(k);
  }

  /** The number of bits in two's complement, without the sign. */
  long signedBitLength() {
    return sign < 0 && isPowerOfTwo() ? bitLength() - 1 : bitLength();
  }

  /** Whether the magnitude, which is not zero, is a power of two. */
  boolean isPowerOfTwo() {
    if (Long.bitCount(limbs[length - 1]) > 1) {
      return false;
    }
    for (int i = 0; i < length - 1; i++) {
      if (limbs[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** The number of bits in the magnitude. */
  long bitLength() {
    return length == 0
        ? 0
        : (long) length * Limbs.BITS + 1 - Long.numberOfLeadingZeros(limbs[length - 1]);
  }

  int compareMagnitude(MutableBigInteger other) {
    return Limbs.compare(limbs, length, other.limbs, other.length);
  }

  int compare(MutableBigInteger other) {
    return sign != other.sign ? Integer.compare(sign, other.sign) : sign * compareMagnitude(other);
  }

  private long limbOrZero(int i) {
    return i < length ? limbs[i] : 0;
  }

  private long magnitudeWord(int k) {
    long bit = (long) k * Long.SIZE;
    int limb = (int) (bit / Limbs.BITS);
    int shift = (int) (bit % Limbs.BITS);
    return (limbOrZero(limb) >>> shift) | (limbOrZero(limb + 1) << (Limbs.BITS - shift));
  }
}
