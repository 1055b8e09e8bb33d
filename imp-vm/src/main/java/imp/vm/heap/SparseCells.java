package imp.vm.heap;

import imp.vm.number.Boxes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * The cells of an open array that are not dense and do not hold 0. Indices and values are {@link
 * Boxes}.
 */
final class SparseCells {
  /** The dense part grows while at least one in so many of its cells would be used. */
  private static final int DENSITY = 16;

  private static final int LEAST_DENSE = 16;

  /** A key is a {@link Long} or a {@link BigInteger}. */
  private final Map<Object, Object> cells = new HashMap<>();

  /** The number of cells in the map at which it is next looked over for a dense run. */
  private int nextReview = 1;

  /**
   * Set once the limit on cells is near. From then on all cells are here, where they are counted.
   */
  private boolean holdsAll;

  Object get(Object index) {
    return cells.getOrDefault(key(index), 0L);
  }

  /**
   * Sets a cell that is not dense. Returns false, and changes no value, if the array would have too
   * many.
   */
  boolean set(Cells array, Object index, Object value, int maxCells) {
    Object key = key(index);
    if (Boxes.word(value) == 0) {
      cells.remove(key);
      return true;
    } else if (!cells.containsKey(key) && array.length() + cells.size() >= maxCells) {
      takeAll(array);
      if (cells.size() >= maxCells) {
        return false;
      }
    }
    cells.put(key, value);
    if (cells.size() >= nextReview && !holdsAll) {
      review(array, maxCells);
    }
    return true;
  }

  List<BigInteger> indices() {
    List<BigInteger> indices = new ArrayList<>();
    for (Object key : cells.keySet()) {
      indices.add(key instanceof Long word ? BigInteger.valueOf(word) : (BigInteger) key);
    }
    return indices;
  }

  /**
   * Finds the greatest power of two below which the cells are dense enough, and moves those cells.
   */
  private void review(Cells array, int maxCells) {
    int[] byBits = new int[Long.SIZE + 1];
    for (Object key : cells.keySet()) {
      byBits[Long.SIZE - Long.numberOfLeadingZeros(Boxes.word(key))]++;
    }
    long used = 0;
    for (int i = 0; i < array.length(); i++) {
      used += array.word(i) == 0 ? 0 : 1;
    }
    int length = array.length();
    for (int bits = 0; (1L << bits) + cells.size() <= maxCells; bits++) {
      used += byBits[bits];
      length =
          byBits[bits] > 0 && used * DENSITY >= 1L << bits
              ? Math.max(LEAST_DENSE, 1 << bits)
              : length;
    }
    if (length > array.length() && length + cells.size() <= maxCells) {
      array.resize(length);
      for (Iterator<Map.Entry<Object, Object>> all = cells.entrySet().iterator(); all.hasNext(); ) {
        Map.Entry<Object, Object> cell = all.next();
        if (array.isDense(Boxes.word(cell.getKey()))) {
          array.set((int) Boxes.word(cell.getKey()), cell.getValue());
          all.remove();
        }
      }
    }
    // The work of a review is spread over the stores since the last.
    nextReview = 2 * cells.size() + array.length() / 1024 + 1;
  }

  private void takeAll(Cells array) {
    holdsAll = true;
    for (int i = 0; i < array.length(); i++) {
      if (array.word(i) != 0) {
        cells.put((long) i, array.box(i));
      }
    }
    array.resize(0);
  }

  private static Object key(Object index) {
    return index instanceof Long ? index : Boxes.integer(index);
  }
}
