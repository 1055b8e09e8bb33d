package imp.semantics.value;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** An array that can be changed: that of the reference engines, and of a run's inputs. */
public abstract sealed class HeapArray implements ArrayValue {
  private HeapArray() {}

  public static HeapArray zeros(int length) {
    return new Sized(length);
  }

  public static HeapArray open() {
    return new Open();
  }

  public static HeapArray of(List<? extends Value> values) {
    Sized array = new Sized(values.size());
    values.toArray(array.cells);
    return array;
  }

  /** Stores a value at an index that is within the bounds. */
  public abstract void set(BigInteger index, Value value);

  /** The length, or for an open array the number of cells that do not hold 0. */
  public abstract int size();

  @Override
  public String toString() {
    return ValueText.of(this);
  }

  private static final class Sized extends HeapArray {
    private final Value[] cells;

    Sized(int length) {
      cells = new Value[length];
      Arrays.fill(cells, ZERO);
    }

    @Override
    public boolean isOpen() {
      return false;
    }

    @Override
    public int length() {
      return cells.length;
    }

    @Override
    public int size() {
      return cells.length;
    }

    @Override
    public Value get(BigInteger index) {
      return cells[index.intValueExact()];
    }

    @Override
    public void set(BigInteger index, Value value) {
      cells[index.intValueExact()] = value;
    }

    @Override
    public List<BigInteger> usedIndices() {
      throw new IllegalStateException("the array is not open");
    }
  }

  private static final class Open extends HeapArray {
    private final SortedMap<BigInteger, Value> nonZero = new TreeMap<>();

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public int length() {
      throw new IllegalStateException("an open array has no length");
    }

    @Override
    public int size() {
      return nonZero.size();
    }

    @Override
    public Value get(BigInteger index) {
      return nonZero.getOrDefault(index, ZERO);
    }

    @Override
    public void set(BigInteger index, Value value) {
      if (value.equals(ZERO)) {
        nonZero.remove(index);
      } else {
        nonZero.put(index, value);
      }
    }

    @Override
    public List<BigInteger> usedIndices() {
      return List.copyOf(nonZero.keySet());
    }
  }
}
