package imp.vm.number;

import imp.frontend.run.Host;
import imp.frontend.run.Reason;
import imp.frontend.run.Stop;
import imp.frontend.tree.Operator;
import java.math.BigInteger;
import java.util.List;

/**
 * The integers of one run. A register whose value fits 64 bits has it in {@link #words}, where fast
 * code works on it directly. Any other register is <em>wide</em>, and only this class touches it.
 *
 * <p>Wide values are shared and counted, so a copy is free, and a buffer that loses its last owner
 * is the next to be written.
 */
public final class Registers {
  private static final int SPARE_BUFFERS = 8;

  /** The clock is read after work on this many limbs. */
  private static final int LIMBS_PER_POLL = 1 << 12;

  private final long[] words;

  /** The value of each wide register. The other entries are empty. */
  private final Big[] bigs;

  private final Big[] spares = new Big[SPARE_BUFFERS];
  private int spareCount;
  private final Big leftWord = new Big();
  private final Big rightWord = new Big();
  private final BigArithmetic arithmetic = new BigArithmetic();
  private final Host host;
  private final int maxBits;
  private int limbsSincePoll;

  public Registers(int count, int maxBits, Host host) {
    this.words = new long[count];
    this.bigs = new Big[count];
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
    return bigs[register] != null;
  }

  public boolean isAnyWide(List<Integer> registers) {
    for (int i = 0; i < registers.size(); i++) {
      if (isWide(registers.get(i))) {
        return true;
      }
    }
    return false;
  }

  public BigInteger get(int register) {
    return isWide(register) ? bigs[register].toBigInteger() : BigInteger.valueOf(words[register]);
  }

  public String toDecimal(int register) {
    return isWide(register) ? get(register).toString() : Long.toString(words[register]);
  }

  public void set(int register, BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      setWord(register, value.longValue());
    } else {
      Big big = takeBuffer();
      big.set(value);
      setBig(register, big);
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

  public int compare(int a, int b) {
    if (!isWide(a) && !isWide(b)) {
      return Long.compare(words[a], words[b]);
    }
    return asBig(a, leftWord).compare(asBig(b, rightWord));
  }

  /**
   * Sets {@code target} to {@code a operator b}. The three registers need not differ.
   *
   * @throws Stop at {@code at}, with {@code target} unchanged, on a zero divisor or at a limit
   */
  public void apply(int target, int a, Operator operator, int b, int at) {
    if (!isWide(a) && !isWide(b) && allowsAllWords() && Words.fits(words[a], operator, words[b])) {
      setWord(target, Words.apply(words[a], operator, words[b]));
    } else {
      applyToBigs(target, asBig(a, leftWord), operator, asBig(b, rightWord), at);
    }
  }

  private void applyToBigs(int target, Big a, Operator operator, Big b, int at) {
    if (operator.divides() && b.sign == 0) {
      throw new Stop(Reason.Fault.ZERO_DIVISOR, at);
    }
    if (operator == Operator.MUL
        && a.sign * b.sign != 0
        && a.bitLength() + b.bitLength() - 1 > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    limbsSincePoll += a.length + b.length;
    if (limbsSincePoll > LIMBS_PER_POLL) {
      limbsSincePoll = 0;
      host.poll(at);
    }
    Big result = takeBuffer();
    arithmetic.apply(result, a, operator, b);
    if (result.bitLength() > maxBits) {
      throw new Stop(Reason.Limit.SIZE, at);
    }
    store(target, result);
  }

  private void store(int target, Big result) {
    if (result.isWord()) {
      setWord(target, result.toWord());
      recycle(result);
    } else if (result.limbs.length > 4L * result.length + 256) {
      // A short value must not keep a long buffer, or every variable could come to hold one.
      Big fitted = new Big();
      fitted.set(result);
      setBig(target, fitted);
      recycle(result);
    } else {
      setBig(target, result);
    }
  }

  private Big asBig(int register, Big scratch) {
    if (isWide(register)) {
      return bigs[register];
    }
    scratch.set(words[register]);
    return scratch;
  }

  private void setBig(int register, Big value) {
    value.owners++;
    release(register);
    bigs[register] = value;
  }

  private void release(int register) {
    Big old = bigs[register];
    if (old != null) {
      bigs[register] = null;
      if (--old.owners == 0) {
        recycle(old);
      }
    }
  }

  private Big takeBuffer() {
    return spareCount > 0 ? spares[--spareCount] : new Big();
  }

  private void recycle(Big buffer) {
    if (spareCount < spares.length) {
      spares[spareCount++] = buffer;
    }
  }
}
