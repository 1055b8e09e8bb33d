package imp.vm.heap;

import imp.semantics.value.ArrayValue;
import imp.semantics.value.Value;
import imp.vm.number.Boxes;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Copies the arrays that a run starts with, and keeps their sharing and their cycles. */
public final class InputArrays {
  private final IdentityHashMap<ArrayValue, Cells> copies = new IdentityHashMap<>();
  private final Deque<ArrayValue> unfilled = new ArrayDeque<>();
  private final int maxCells;

  private InputArrays(int maxCells) {
    this.maxCells = maxCells;
  }

  /** An input may be over the limit on cells. It then cannot gain any. */
  public static Map<String, Cells> copy(Map<String, ArrayValue> arrays, int maxCells) {
    InputArrays copier = new InputArrays(maxCells);
    Map<String, Cells> copied = new HashMap<>();
    for (Map.Entry<String, ArrayValue> variable : arrays.entrySet()) {
      copied.put(variable.getKey(), copier.copyOf(variable.getValue()));
    }
    while (!copier.unfilled.isEmpty()) {
      copier.fill(copier.unfilled.pop());
    }
    return copied;
  }

  private Cells copyOf(ArrayValue array) {
    Cells copy = copies.get(array);
    if (copy == null) {
      copy = array.isOpen() ? Heap.newOpenArray() : new Cells(array.length(), Optional.empty());
      copies.put(array, copy);
      unfilled.push(array);
    }
    return copy;
  }

  private void fill(ArrayValue array) {
    Cells copy = copyOf(array);
    if (!array.isOpen()) {
      for (int i = 0; i < array.length(); i++) {
        copy.set(i, box(array.get(BigInteger.valueOf(i))));
      }
      return;
    }
    List<BigInteger> indices = array.usedIndices();
    for (BigInteger index : indices) {
      Object place = Boxes.of(index);
      if (copy.isDense(Boxes.word(place))) {
        copy.set(index.intValue(), box(array.get(index)));
      } else {
        copy.sparse().set(copy, place, box(array.get(index)), Math.max(maxCells, indices.size()));
      }
    }
  }

  private Object box(Value value) {
    return value instanceof ArrayValue array
        ? copyOf(array)
        : Boxes.of(((Value.Int) value).value());
  }
}
