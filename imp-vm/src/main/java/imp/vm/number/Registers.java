package imp.vm.number;

import imp.frontend.core.Operator;
import imp.semantics.run.Reason;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.Stop;
import java.math.BigInteger;

/**
 * The integers of one run. A register whose value fits 64 bits has it in {@link #words}, where fast
 * code works on it directly. Any other register is <em>wide</em>, and only this class touches it.
 *
 * <p>Wide values are shared and counted, so a copy is free.
 */
public final class Registers {

  /** The clock is read after work on this many limbs. */
  private static final int LIMBS_PER_POLL = 1 << 12;

  private final long[] words;

  /** The number in the pool of each wide register's value. */
  private final int[] bigs;

  private final boolean[] everWide;
  private final BigPool pool = new BigPool();
  private final MutableBigInteger leftWord = new MutableBigInteger();
  private final MutableBigInteger rightWord = new MutableBigInteger();
  private final BigArithmetic arithmetic = new BigArithmetic();
  private final RunEnvironment host;
  private final int maxBits;
  private int limbsSincePoll;
  private long widenings;

  public Registers(int count, int maxBits, RunEnvironment host) {
    this.words = new long[count];
    this.bigs = new int[count];
    this.everWide = new boolean[count];
    this.maxBits = maxBits;
    this.host = host;
  }

  /** The live array of the registers that are not wide. */
  public long[] words() {
    return words;
  }

  /** Whether every 64-bit result is within the size limit, as fast code takes for granted. */
  public boolean allowsAllWords() {
    return maxBits >= Long.SIZE;
  }

  public boolean isWide(int register) {
    return bigs[register] != BigPool.NONE;
  }

  public boolean wasEverWide(int register) {
    return everWide[register];
  }

  /**
   * How often a register has become wide. While this stays the same, narrow registers stay narrow.
   */
  public long widenings() {
    return widenings;
  }

  public boolean isAnyWide(int[] registers) {
    for (int register : registers) {
      if (isWide(register)) {
        return true;
      }
    }
    return false;
  }

  /** Whether these registers, none of them wide, have at most so many bits besides the sign. */
  public boolean areWithin(int[] registers, int bits) {
    long offset = 1L << bits;
    long union = 0;
    for (int register : registers) {
      union |= words[register] + offset;
    }
    return union >>> (bits + 1) == 0;
  }

  public BigInteger get(int register) {
    return isWide(register) ? big(register).toBigInteger() : BigInteger.valueOf(words[register]);
  }

  public String toDecimal(int register) {
    return isWide(register) ? get(register).toString() : Long.toString(words[register]);
  }

  public void set(int register, BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      setWord(register, value.longValue());
    } else {
      int number = pool.take();
      pool.get(number).set(value);
      setBig(register, number);
    }
  }

  public void setWord(int register, long value) {
    release(register);
    words[register] = value;
  }

  public void copy(int target, int source) {
    if (isWide(source)) {
      setBig(target, bigs[source]);
    } else {
      setWord(target, words[source]);
    }
  }

  public int compare(int a, int b, int at) {
    if (!isWide(a) && !isWide(b)) {
      return Long.compare(words[a], words[b]);
    }
    MutableBigInteger left = asBig(a, leftWord);
    MutableBigInteger right = asBig(b, rightWord);
    charge(Math.min(left.length, right.length), at);
    return left.compare(right);
  }

  /**
   * Sets {@code target} to {@code a operator b}. The three registers need not differ.
   *
   * @throws Stop at {@code at}, with {@code target} unchanged, on a zero divisor or at a limit
   */
  public void apply(int target, int a, Operator operator, int b, int at) {
    boolean done = allowsAllWords() && applyToWords(target, a, operator, b);
    if (!done
        && !(target == a && isWide(a) && !isWide(b) && accumulate(big(a), operator, words[b]))) {
      applyToBigs(target, asBig(a, leftWord), operator, asBig(b, rightWord), at);
    }
  }

  /**
   * Does what {@link #apply} does if 64 bits are enough, and returns whether they were. It is small
   * enough for HotSpot to inline, so generated code tries it first.
   */
  public boolean applyToWords(int target, int a, Operator operator, int b) {
    if (isWide(a) || isWide(b) || !Words.fits(words[a], operator, words[b])) {
      return false;
    }
    setWord(target, Words.apply(words[a], operator, words[b]));
    return true;
  }

  /** Adds a word to a large total in place and in constant time, if that is simple. */
  private boolean accumulate(MutableBigInteger total, Operator operator, long word) {
    if (!operator.isAdditive()
        || total.owners > 1
        || word == Long.MIN_VALUE
        || (total.length + 1L) * Limbs.BITS > maxBits) {
      return false;
    }
    return total.addInPlace((operator == Operator.ADD ? word : -word) * total.sign);
  }

  private void applyToBigs(
      int target, MutableBigInteger a, Operator operator, MutableBigInteger b, int at) {
    if (operator.hasDivisor() && b.sign == 0) {
      throw new Stop(Reason.Fault.ZERO_DIVISOR, at);
    }
    if (operator == Operator.MUL
        && a.sign * b.sign != 0
        && a.bitLength() + b.bitLength() - 1 > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    charge(a.length + b.length, at);
    int number = pool.take();
    MutableBigInteger result = pool.get(number);
    arithmetic.apply(result, a, operator, b);
    if (result.bitLength() > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    if (result.isWord()) {
      setWord(target, result.toWord());
      pool.giveBack(number);
    } else {
      // A short value must not keep a long buffer, or every variable could come to hold one.
      result.trim(result.length);
      setBig(target, number);
    }
  }

  private void charge(int limbs, int at) {
    limbsSincePoll += limbs;
    if (limbsSincePoll > LIMBS_PER_POLL) {
      limbsSincePoll = 0;
      host.poll(at);
    }
  }

  private MutableBigInteger big(int register) {
    return pool.get(bigs[register]);
  }

  private MutableBigInteger asBig(int register, MutableBigInteger scratch) {
    if (isWide(register)) {
      return big(register);
    }
    scratch.set(words[register]);
    return scratch;
  }

  private void setBig(int register, int number) {
    if (!isWide(register)) {
      widenings++;
      everWide[register] = true;
    }
    pool.get(number).owners++;
    release(register);
    bigs[register] = number;
  }

  private void release(int register) {
    if (isWide(register)) {
      if (--big(register).owners == 0) {
        pool.giveBack(bigs[register]);
      }
      bigs[register] = BigPool.NONE;
    }
  }
}
