package imp.semantics.value;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * All that can be reached from some values, seen as a graph. No walk recurses, and each visits an
 * array once, however it is shared.
 */
public final class Heap {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Heap() {}

  /**
   * A function that copies values into {@link HeapArray}s. What is shared among all the values that
   * it is given is shared among their copies. Pairs and functions are kept as they are.
   */
  public static UnaryOperator<Value> copier() {
    return copier(UnaryOperator.identity());
  }

  /** The same, with each integer that a variable or a cell holds replaced. */
  public static UnaryOperator<Value> copier(UnaryOperator<BigInteger> integers) {
    return new Copier(integers)::copy;
  }

  /** Whether the two lists differ at most in the identities of their arrays, one for one. */
  public static boolean isomorphic(List<? extends Value> left, List<? extends Value> right) {
    Numbering ours = new Numbering();
    Numbering theirs = new Numbering();
    boolean isSame = left.size() == right.size();
    for (int i = 0; isSame && i < left.size(); i++) {
      isSame = ours.label(left.get(i)).equals(theirs.label(right.get(i)));
    }
    while (isSame && !ours.unvisited.isEmpty()) {
      Cells a = new Cells(ours.unvisited.remove());
      Cells b = new Cells(theirs.unvisited.remove());
      isSame = a.brackets().equals(b.brackets()) && a.left() == b.left();
      while (isSame && a.left() > 0) {
        BigInteger index = a.nextIndex();
        isSame =
            index.equals(b.nextIndex())
                && ours.label(a.get(index)).equals(theirs.label(b.get(index)));
      }
    }
    return isSame;
  }

  /** A hash on which {@link #isomorphic} lists agree. */
  public static int hash(List<? extends Value> roots) {
    return Long.hashCode(
        fold(
            roots,
            (hash, label) -> (Long.rotateLeft(hash, 23) + label.hashCode() + 1) * GOLDEN_RATIO));
  }

  /** About how many bits the values take, with all their arrays. */
  public static long bits(List<? extends Value> roots) {
    return fold(
        roots,
        (sum, label) -> sum + Long.SIZE + (label instanceof BigInteger n ? n.bitLength() : 0));
  }

  /** One step of a {@link #fold}. */
  private interface Accumulator {
    long add(long sum, Object label);
  }

  /** Adds up the labels of the roots and of all cells, and the indices of open arrays. */
  private static long fold(List<? extends Value> roots, Accumulator accumulator) {
    Numbering numbering = new Numbering();
    long sum = 0;
    for (Value root : roots) {
      sum = accumulator.add(sum, numbering.label(root));
    }
    while (!numbering.unvisited.isEmpty()) {
      Cells cells = new Cells(numbering.unvisited.remove());
      while (cells.left() > 0) {
        BigInteger index = cells.nextIndex();
        sum = cells.isOpen() ? accumulator.add(sum, index) : sum;
        sum = accumulator.add(sum, numbering.label(cells.get(index)));
      }
    }
    return sum;
  }

  /** Numbers arrays and pairs in the order in which a breadth-first walk meets them. */
  private static final class Numbering {
    private final IdentityHashMap<Value, Integer> numbers = new IdentityHashMap<>();
    private final Deque<Value> unvisited = new ArrayDeque<>();

    /**
     * What stands for a value in comparisons: a {@code BigInteger}, the {@code Integer} of an array
     * or a pair, or else a text.
     */
    Object label(Value value) {
      if (value instanceof Value.Int integer) {
        return integer.value();
      } else if (!Cells.areIn(value)) {
        return ValueText.of(value);
      }
      if (!numbers.containsKey(value)) {
        numbers.put(value, numbers.size());
        unvisited.add(value);
      }
      return Objects.requireNonNull(numbers.get(value));
    }
  }

  private static final class Copier {
    private final UnaryOperator<BigInteger> integers;
    private final IdentityHashMap<ArrayValue, HeapArray> copies = new IdentityHashMap<>();
    private final Deque<Map.Entry<ArrayValue, HeapArray>> unfilled = new ArrayDeque<>();

    Copier(UnaryOperator<BigInteger> integers) {
      this.integers = integers;
    }

    Value copy(Value value) {
      Value copy = allocate(value);
      while (!unfilled.isEmpty()) {
        Map.Entry<ArrayValue, HeapArray> pair = unfilled.remove();
        for (Cells cells = new Cells(pair.getKey()); cells.left() > 0; ) {
          BigInteger index = cells.nextIndex();
          pair.getValue().set(index, allocate(pair.getKey().get(index)));
        }
      }
      return copy;
    }

    private Value allocate(Value value) {
      if (value instanceof Value.Int integer) {
        BigInteger replaced = integers.apply(integer.value());
        return replaced.equals(integer.value()) ? value : Value.of(replaced);
      }
      if (!(value instanceof ArrayValue array)) {
        return value;
      }
      HeapArray copy = copies.get(array);
      if (copy == null) {
        copy = array.isOpen() ? HeapArray.open() : HeapArray.zeros(array.length());
        copies.put(array, copy);
        unfilled.add(Map.entry(array, copy));
      }
      return copy;
    }
  }
}
