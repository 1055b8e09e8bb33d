package imp.vm.heap;

import imp.semantics.value.ArrayValue;
import imp.semantics.value.Value;
import imp.vm.number.Boxes;
import imp.vm.number.Registers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * An array of the fast engines. Its cells are like slots: each is a word, or else the reserved word
 * and an object in a parallel array, which is made when it is first needed. Values come and go as
 * {@link Boxes}.
 *
 * <p>An open array keeps the indices from 0 up in the same way, for as long as a good part of them
 * is used, and all others in a map.
 */
public final class Cells implements ArrayValue {
  private static final long OBJECT = Registers.OBJECT;
  private static final long[] NO_WORDS = {};
  private static final Object[] NO_OBJECTS = {};
  private static final Long ZERO = 0L;

  /**
   * The words while no cell has held an object, and from then on none. Generated code uses this
   * field.
   */
  public long[] plain;

  /** An entry is an array only while its cell holds that array. Generated code reads this field. */
  public Object[] objects = NO_OBJECTS;

  private long[] words;
  private final boolean isOpen;
  private final Optional<SparseCells> sparse;

  Cells(int length, Optional<SparseCells> sparse) {
    words = new long[length];
    plain = words;
    this.sparse = sparse;
    isOpen = sparse.isPresent();
  }

  /** Whether the cell is one of those that are kept in order. */
  public boolean isDense(long index) {
    return 0 <= index && index < words.length;
  }

  /** The word of a cell that {@link #isDense}. */
  public long word(int index) {
    return words[index];
  }

  public Object box(int index) {
    return words[index] == OBJECT ? objects[index] : Long.valueOf(words[index]);
  }

  /** The word must not be the reserved one. */
  public void setWord(int index, long word) {
    if (objects != NO_OBJECTS && words[index] == OBJECT) {
      objects[index] = ZERO;
    }
    words[index] = word;
  }

  public void set(int index, Object box) {
    if (box instanceof Long word) {
      setWord(index, word);
      return;
    }
    if (objects == NO_OBJECTS) {
      objects = new Object[words.length];
      plain = NO_WORDS;
    }
    objects[index] = box;
    words[index] = OBJECT;
  }

  /** Changes the number of dense cells of an open array. */
  void resize(int length) {
    words = Arrays.copyOf(words, length);
    if (objects == NO_OBJECTS) {
      plain = words;
    } else {
      objects = Arrays.copyOf(objects, length);
    }
  }

  SparseCells sparse() {
    return sparse.orElseThrow();
  }

  @Override
  public boolean isOpen() {
    return isOpen;
  }

  @Override
  public int length() {
    return words.length;
  }

  @Override
  public Value get(BigInteger index) {
    return Heap.valueOf(
        index.bitLength() < Integer.SIZE && isDense(index.intValue())
            ? box(index.intValue())
            : sparse().get(Boxes.of(index)));
  }

  @Override
  public List<BigInteger> usedIndices() {
    List<BigInteger> used = sparse().indices();
    for (int i = 0; i < words.length; i++) {
      if (words[i] != 0) {
        used.add(BigInteger.valueOf(i));
      }
    }
    Collections.sort(used);
    return used;
  }
}
