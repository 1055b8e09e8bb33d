package imp.vm.heap;

import imp.semantics.value.ArrayValue;
import imp.semantics.value.FunctionValue;
import imp.semantics.value.PairValue;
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

/** Copies the arrays and pairs that a run starts with, and keeps their sharing and their cycles. */
public final class InputObjects {
  private final IdentityHashMap<Value, Value> copies = new IdentityHashMap<>();
  private final Deque<ArrayValue> unfilled = new ArrayDeque<>();
  private final int maxCells;

  private InputObjects(int maxCells) {
    this.maxCells = maxCells;
  }

  /** An input may be over the limit on cells. It then cannot gain any. */
  public static Map<String, Value> copy(Map<String, Value> objects, int maxCells) {
    InputObjects copier = new InputObjects(maxCells);
    Map<String, Value> copied = new HashMap<>();
    for (Map.Entry<String, Value> variable : objects.entrySet()) {
      copied.put(variable.getKey(), (Value) copier.box(variable.getValue()));
    }
    while (!copier.unfilled.isEmpty()) {
      copier.fill(copier.unfilled.pop());
    }
    return copied;
  }

  private Object box(Value value) {
    if (value instanceof Value.Int integer) {
      return Boxes.of(integer.value());
    } else if (value instanceof FunctionValue) {
      throw new IllegalArgumentException("a closure belongs to its run, and cannot be an input");
    } else if (value instanceof ArrayValue array && !copies.containsKey(array)) {
      copies.put(
          array,
          array.isOpen() ? Heap.newOpenArray() : new Cells(array.length(), Optional.empty()));
      unfilled.push(array);
    } else if (value instanceof PairValue pair && !copies.containsKey(pair)) {
      copyPairs(pair);
    }
    return copies.getOrDefault(value, value);
  }

  /** Copies the parts before the whole, without recursion. */
  private void copyPairs(PairValue root) {
    Deque<PairValue> path = new ArrayDeque<>(List.of(root));
    while (!path.isEmpty()) {
      PairValue pair = path.element();
      if (pair.first() instanceof PairValue part && !copies.containsKey(part)) {
        path.push(part);
      } else if (pair.second() instanceof PairValue part && !copies.containsKey(part)) {
        path.push(part);
      } else {
        Object first = box(pair.first());
        Object second = box(pair.second());
        copies.put(
            path.pop(), new Tuple.Pair(Boxes.word(first), first, Boxes.word(second), second));
      }
    }
  }

  private void fill(ArrayValue array) {
    Cells copy = (Cells) box(array);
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
}
