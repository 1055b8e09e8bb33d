package imp.vm.number;

import imp.frontend.core.Operator;
import imp.frontend.text.Decimal;
import imp.semantics.run.Reason;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.Stop;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The values of one run. A slot is a {@code long} in {@link #words}, where fast code works on it
 * directly. The reserved word {@link #OBJECT} says that the slot's value is the object at the same
 * index of a parallel array, such as a big integer or an array, and only this class touches it.
 *
 * <p>Big integers are shared and counted, so a copy is free. Fast code may overwrite any slot with
 * a plain word. The object that it leaves behind keeps its count until that entry is next written.
 */
public final class Registers {
  /** The word of a slot whose value is an object. So -2^63 itself is a big integer. */
  public static final long OBJECT = Long.MIN_VALUE;

  /** Fills the entries that hold no object. */
  private static final Object NOTHING = new Object();

  private static final int MOST_SLOTS = 1 << 30;

  /** The clock is read after work on this many limbs. */
  private static final int LIMBS_PER_POLL = 1 << 12;

  private long[] words;
  private Object[] objects;

  private final boolean[] everWide;
  private final BigPool pool = new BigPool();
  private final MutableBigInteger leftWord = new MutableBigInteger();
  private final MutableBigInteger rightWord = new MutableBigInteger();
  private final BigArithmetic arithmetic;
  private final LargeArithmetic large;
  private final RunEnvironment environment;
  private final int maxBits;
  private int limbsSincePoll;

  public Registers(int count, int maxBits, RunEnvironment environment) {
    this.words = new long[Integer.highestOneBit(2 * Math.max(1, count) - 1)];
    this.objects = new Object[words.length];
    Arrays.fill(objects, NOTHING);
    this.everWide = new boolean[count];
    this.maxBits = maxBits;
    this.environment = environment;
    this.large = new LargeArithmetic(environment);
    this.arithmetic = new BigArithmetic(large);
  }

  /**
   * The live array of the slots' words. Its length is a power of two, so that an index can be
   * masked.
   */
  public long[] words() {
    return words;
  }

  /** Makes room for so many slots. That may replace the array of {@link #words}. */
  public void reserve(long count) {
    if (count > MOST_SLOTS) {
      throw new OutOfMemoryError("the frames of the calls need over 2^30 slots");
    }
    if (count > words.length) {
      int length = Integer.highestOneBit((int) count - 1) * 2;
      objects = Arrays.copyOf(objects, length);
      words = Arrays.copyOf(words, length);
    }
  }

  /** Whether every 64-bit result is within the size limit, as fast code takes for granted. */
  public boolean allowsAllWords() {
    return allowsBits(Long.SIZE);
  }

  /** Whether every value of so many bits is within the size limit. */
  public boolean allowsBits(int bits) {
    return maxBits >= bits;
  }

  public boolean isObject(int slot) {
    return words[slot] == OBJECT;
  }

  public boolean isInteger(int slot) {
    return !isObject(slot) || objects[slot] instanceof MutableBigInteger;
  }

  /** The value of a slot that {@link #isObject}, to see what kind it is, or to use an array. */
  public Object peek(int slot) {
    return objects[slot];
  }

  /** The value as one of the {@link Boxes}. */
  public Object box(int slot) {
    if (!isObject(slot)) {
      return Long.valueOf(words[slot]);
    }
    return objects[slot] instanceof MutableBigInteger big ? big.frozen() : objects[slot];
  }

  /** The object that goes with the slot's word, for a place outside the slots. */
  public Object object(int slot) {
    return isObject(slot) ? box(slot) : NOTHING;
  }

  public void unbox(int slot, Object box) {
    if (box instanceof Long word) {
      setWord(slot, word);
    } else {
      setObject(slot, box);
    }
  }

  /** Stores the word, or the object if the word is the reserved one. */
  public void set(int slot, long word, Object object) {
    if (word == OBJECT) {
      setObject(slot, object);
    } else {
      setWord(slot, word);
    }
  }

  public boolean wasEverWide(int slot) {
    return everWide[slot];
  }

  /** As {@link BigInteger#bitLength}. What is no integer is longer than any. */
  public int bitLength(int slot) {
    long word = words[slot];
    if (word == OBJECT) {
      return isInteger(slot) ? (int) big(slot).signedBitLength() : Integer.MAX_VALUE;
    }
    return Long.SIZE - Long.numberOfLeadingZeros(word ^ (word >> 63));
  }

  public boolean isNegative(int slot) {
    return isObject(slot) ? isInteger(slot) && big(slot).sign < 0 : words[slot] < 0;
  }

  /** The word {@code k} of the value in two's complement, where the lowest is 0. */
  public long word(int slot, int k) {
    if (isObject(slot)) {
      return big(slot).word(k);
    }
    return k == 0 ? words[slot] : words[slot] >> 63;
  }

  public BigInteger get(int slot) {
    return isObject(slot) ? big(slot).toBigInteger() : BigInteger.valueOf(words[slot]);
  }

  public String toDecimal(int slot, int at) {
    return isObject(slot)
        ? Decimal.format(get(slot), environment.pollAt(at))
        : Long.toString(words[slot]);
  }

  public void set(int slot, BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      setWord(slot, value.longValue());
    } else {
      MutableBigInteger big = pool.take();
      big.set(value);
      setObject(slot, big);
    }
  }

  /** Stores any 64-bit value, and boxes -2^63. */
  public void setWord(int slot, long value) {
    if (value == OBJECT) {
      setWords(slot, value, -1, -1);
    } else {
      if (objects[slot] != NOTHING) {
        replaceObject(slot, NOTHING);
      }
      words[slot] = value;
    }
  }

  /** Stores a signed value of 192 bits. It does not check the size limit. */
  public void setWords(int slot, long low, long middle, long high) {
    if (low != OBJECT && middle == low >> 63 && high == middle) {
      setWord(slot, low);
    } else {
      MutableBigInteger big = pool.take();
      big.set(low, middle, high);
      setObject(slot, big);
    }
  }

  public void copy(int target, int source) {
    if (isObject(source)) {
      setObject(target, objects[source]);
    } else {
      setWord(target, words[source]);
    }
  }

  /** Integers differ by their values, and all else by its identity. */
  public boolean differ(int a, int b, int at) {
    if (!isObject(a) || !isObject(b)) {
      return words[a] != words[b];
    }
    return (isInteger(a) && isInteger(b))
        ? (compareObjects(a, b, at) != 0)
        : (objects[a] != objects[b]);
  }

  /** A big integer is further from 0 than any word, so its sign decides against one. */
  public int compare(int a, int b, int at) {
    if (!isObject(b)) {
      return isObject(a) ? unsettled(a, at).sign : Long.compare(words[a], words[b]);
    }
    return isObject(a) ? compareObjects(a, b, at) : -unsettled(b, at).sign;
  }

  private int compareObjects(int a, int b, int at) {
    MutableBigInteger left = unsettled(a, at).settled();
    MutableBigInteger right = unsettled(b, at).settled();
    charge(Math.min(left.length, right.length), at);
    return left.compare(right);
  }

  /**
   * The remainder of a slot by a word other than 0 and -2^63. HotSpot inlines this into generated
   * code, where a constant power of two leaves only a mask.
   */
  public long remainder(int a, long divisor, boolean roundsDown, int at) {
    if (!isObject(a)) {
      return roundsDown ? Math.floorMod(words[a], divisor) : words[a] % divisor;
    }
    MutableBigInteger dividend = unsettled(a, at);
    return dividend.sign > 0 && divisor > 0 && Long.bitCount(divisor) == 1
        ? dividend.lowestLimb() & (divisor - 1)
        : remainderOfBig(dividend.settled(), divisor, roundsDown, at);
  }

  private long remainderOfBig(MutableBigInteger a, long divisor, boolean roundsDown, int at) {
    charge(a.length, at);
    return arithmetic.remainder(a, divisor, roundsDown);
  }

  /**
   * Sets {@code target} to {@code a operator b}. The three registers need not differ.
   *
   * @throws Stop at {@code at}, with {@code target} unchanged, on a zero divisor or at a limit
   */
  public void apply(int target, int a, Operator operator, int b, int at) {
    long left = words[a];
    long right = words[b];
    if (left != OBJECT
        && right != OBJECT
        && allowsAllWords()
        && Words.fits(left, operator, right)) {
      setWord(target, Words.apply(left, operator, right));
    } else if ((left == OBJECT) == (right == OBJECT)
        || !applyWithWord(target, a, operator, b, at)) {
      applyToBigs(target, asBig(a, leftWord, at), operator, asBig(b, rightWord, at), at);
    }
  }

  /**
   * Sets {@code target} to {@code a * b operator c}, or to {@code c operator a * b}, in one pass.
   * The operator adds or subtracts. Returns false, with nothing done, unless just one factor is a
   * word and neither step can go wrong or come near the size limit.
   */
  public boolean multiplyAdd(
      int target, int a, int b, Operator operator, int c, boolean productFirst, int at) {
    if (isObject(a) == isObject(b) || !isInteger(a) || !isInteger(b) || !isInteger(c)) {
      return false;
    }
    int sign = operator == Operator.ADD ? 1 : -1;
    int addendSign = productFirst ? sign : 1;
    int wide = isObject(a) ? a : b;
    long factor = words[isObject(a) ? b : a] * (productFirst ? 1 : sign);
    if (!isObject(c)) {
      return scale(target, wide, factor, addendSign * words[c], at);
    }
    MutableBigInteger multiplicand = big(wide);
    MutableBigInteger addend = big(c);
    if (!hasRoom(multiplicand) || !hasRoom(addend)) {
      return false;
    }
    charge(multiplicand.length + addend.length, at);
    MutableBigInteger result =
        wide != c && isOverwritten(c, target) ? addend : bufferFor(target, multiplicand, addend);
    BigArithmetic.multiplyAdd(result, multiplicand, factor, addend, addendSign * addend.sign);
    setResult(target, result);
    return true;
  }

  /** Does an operation of a big integer and a word if it has a short cut, and says if it did. */
  private boolean applyWithWord(int target, int a, Operator operator, int b, int at) {
    if (operator == Operator.MUL) {
      return scale(target, isObject(a) ? a : b, words[isObject(a) ? b : a], 0, at);
    } else if (isObject(b)) {
      return false;
    } else if (operator.isRemainder() && words[b] != 0 && allowsAllWords()) {
      words[target] = remainder(a, words[b], operator.roundsDown(), at);
      return true;
    } else if (!operator.isAdditive() || !isInteger(a) || !isOverwritten(a, target)) {
      return false;
    }
    MutableBigInteger sum = big(a);
    return hasRoom(sum)
        && sum.addInPlace((operator == Operator.ADD ? words[b] : -words[b]) * sum.sign);
  }

  /** Sets {@code target} to {@code a * factor + addend}, if that only adds to a's magnitude. */
  private boolean scale(int target, int a, long factor, long addend, int at) {
    MutableBigInteger source = unsettled(a, at);
    if (factor == 0
        || source.sign * Long.signum(factor) * Long.signum(addend) < 0
        || !hasRoom(source)) {
      return false;
    }
    charge(source.length, at);
    if (isOverwritten(a, target)) {
      source.scale(source, factor, addend);
    } else {
      MutableBigInteger result = bufferFor(target, source, source);
      result.scale(source, factor, addend);
      setResult(target, result);
    }
    return true;
  }

  /** Whether the value may grow by two limbs, and be within the size limit. */
  private boolean hasRoom(MutableBigInteger value) {
    return (value.length + 2L) * Limbs.BITS <= maxBits;
  }

  /** Whether an operand's big integer is of no more use once the target is written. */
  private boolean isOverwritten(int operand, int target) {
    return operand == target
        && isObject(operand)
        && ((MutableBigInteger) objects[operand]).owners == 1;
  }

  private void applyToBigs(
      int target, MutableBigInteger a, Operator operator, MutableBigInteger b, int at) {
    if (operator.hasDivisor() && b.sign == 0) {
      throw new Stop(Reason.Fault.ZERO_DIVISOR, at);
    }
    int limbs = a.length + b.length;
    boolean isNearLimit = (limbs + 1L) * Limbs.BITS > maxBits;
    if (isNearLimit
        && operator == Operator.MUL
        && a.sign * b.sign != 0
        && a.bitLength() + b.bitLength() - 1 > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    charge(limbs, at);
    // A run that stops must find the target unchanged. A long product or division looks at the
    // clock.
    boolean mayStop =
        isNearLimit || (!operator.isAdditive() && limbs >= 2 * LargeArithmetic.FACTOR_LIMBS);
    MutableBigInteger result =
        mayStop
            ? pool.take()
            : operator.isAdditive() && objects[target] == a && a.owners == 1
                ? a
                : bufferFor(target, a, b);
    arithmetic.apply(result, a, operator, b);
    if (isNearLimit && result.bitLength() > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    setResult(target, result);
  }

  /**
   * What can take a result that is sure to come: the target's old value if nothing else needs it.
   */
  private MutableBigInteger bufferFor(int target, MutableBigInteger a, MutableBigInteger b) {
    return objects[target] instanceof MutableBigInteger old
            && old.owners == 1
            && old != a
            && old != b
        ? old
        : pool.take();
  }

  /** Stores a value that has no owner yet, or none but the target. */
  private void setResult(int target, MutableBigInteger result) {
    if (result.isWord()) {
      words[target] = result.toWord();
      if (result.owners == 0) {
        pool.giveBack(result);
      }
      return;
    }
    // A short value must not keep a long buffer, or every variable could come to hold one.
    result.trim(result.length);
    if (result.owners == 0) {
      setObject(target, result);
    } else {
      words[target] = OBJECT;
    }
  }

  /** The big integer of a slot that {@link #isObject}. Anything else stops the run. */
  private MutableBigInteger unsettled(int slot, int at) {
    if (objects[slot] instanceof MutableBigInteger big) {
      return big;
    }
    throw new Stop(Reason.Fault.NOT_A_NUMBER, at, Boxes.kind(objects[slot]));
  }

  private void charge(int limbs, int at) {
    large.setPosition(at);
    limbsSincePoll += limbs;
    if (limbsSincePoll > LIMBS_PER_POLL) {
      limbsSincePoll = 0;
      environment.poll(at);
    }
  }

  private MutableBigInteger big(int slot) {
    return ((MutableBigInteger) objects[slot]).settled();
  }

  private MutableBigInteger asBig(int slot, MutableBigInteger scratch, int at) {
    if (isObject(slot)) {
      return unsettled(slot, at).settled();
    }
    scratch.set(words[slot]);
    return scratch;
  }

  private void setObject(int slot, Object value) {
    if (value instanceof MutableBigInteger big) {
      big.owners++;
      if (slot < everWide.length) {
        everWide[slot] = true;
      }
    }
    replaceObject(slot, value);
    words[slot] = OBJECT;
  }

  private void replaceObject(int slot, Object replacement) {
    if (objects[slot] instanceof MutableBigInteger old && --old.owners == 0) {
      pool.giveBack(old);
    }
    objects[slot] = replacement;
  }
}
