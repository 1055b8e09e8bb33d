package imp.vm.heap;

import imp.semantics.value.FunctionValue;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;
import imp.vm.number.Registers;

/**
 * Two values that never change. Each is held as a slot holds it: a word, or else the reserved word
 * and an object. So a tuple of words is one allocation.
 */
public abstract sealed class Tuple permits Tuple.Pair, Tuple.Closure {
  private final long firstWord;
  private final long secondWord;
  private final Object first;
  private final Object second;

  private Tuple(long firstWord, Object first, long secondWord, Object second) {
    this.firstWord = firstWord;
    this.first = first;
    this.secondWord = secondWord;
    this.second = second;
  }

  /** The word of the first (0) or the second (1) value. */
  public final long word(int side) {
    return side == 0 ? firstWord : secondWord;
  }

  /** Its object, which counts only if the word is the reserved one. */
  public final Object object(int side) {
    return side == 0 ? first : second;
  }

  public final Object box(int side) {
    return word(side) == Registers.OBJECT ? object(side) : Long.valueOf(word(side));
  }

  /** A pair of the fast engines. */
  public static final class Pair extends Tuple implements PairValue {
    Pair(long firstWord, Object first, long secondWord, Object second) {
      super(firstWord, first, secondWord, second);
    }

    @Override
    public Value first() {
      return Heap.valueOf(box(0));
    }

    @Override
    public Value second() {
      return Heap.valueOf(box(1));
    }
  }

  /**
   * A procedure with its first few arguments. If there are over two, the first value is the closure
   * that holds all but the last.
   */
  public static final class Closure extends Tuple implements FunctionValue {
    private final int code;

    Closure(int code, long firstWord, Object first, long secondWord, Object second) {
      super(firstWord, first, secondWord, second);
      this.code = code;
    }

    /**
     * The register of the next parameter. It tells both the procedure and how many arguments are
     * held.
     */
    public int code() {
      return code;
    }

    /** Writes the arguments, of which it holds so many, to consecutive slots. */
    public void spread(int held, Registers registers, int firstSlot) {
      Tuple link = this;
      for (int i = held - 1; i >= 0; i--) {
        int side = Math.min(i, 1);
        registers.set(firstSlot + i, link.word(side), link.object(side));
        link = i > 1 ? (Tuple) link.object(0) : link;
      }
    }
  }
}
