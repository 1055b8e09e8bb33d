package imp.vm.number;

import imp.semantics.value.Value;
import java.math.BigInteger;

/**
 * Values as single objects, for where there is no slot to hold them: a {@link Long} for a word
 * other than the reserved one, and else the object itself. A big integer in a box is frozen, and
 * never changes again.
 */
public final class Boxes {
  private Boxes() {}

  public static Object of(long word) {
    return word == Registers.OBJECT ? of(word, -1, -1) : Long.valueOf(word);
  }

  /** The box of three words in two's complement. */
  public static Object of(long low, long middle, long high) {
    if (low != Registers.OBJECT && middle == low >> 63 && high == middle) {
      return Long.valueOf(low);
    }
    MutableBigInteger big = new MutableBigInteger();
    big.set(low, middle, high);
    return big.frozen();
  }

  public static Object of(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return of(value.longValue());
    }
    MutableBigInteger big = new MutableBigInteger();
    big.set(value);
    return big.frozen();
  }

  /** The word in the box, or {@link Registers#OBJECT}. */
  public static long word(Object box) {
    return box instanceof Long word ? word : Registers.OBJECT;
  }

  public static boolean isInteger(Object box) {
    return box instanceof Long || box instanceof MutableBigInteger;
  }

  /** The value of a box that {@link #isInteger}. */
  public static BigInteger integer(Object box) {
    return box instanceof Long word
        ? BigInteger.valueOf(word)
        : ((MutableBigInteger) box).toBigInteger();
  }

  /** Integers differ by their values, and all else by its identity. */
  public static boolean differ(Object a, Object b) {
    if (b instanceof Long word) {
      return word(a) != word;
    }
    return a != b
        && !(a instanceof MutableBigInteger x
            && b instanceof MutableBigInteger y
            && x.compare(y) == 0);
  }

  /** What a message calls the value. */
  public static String kind(Object box) {
    return (box instanceof Value value ? value : Value.ZERO).kind();
  }
}
