package imp.difftest.generate;

import imp.difftest.compare.Cells;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Generates the arrays that a run starts with. None is shared, as arguments cannot say that. */
final class ArrayInputs {
  private ArrayInputs() {}

  static Map<String, Value> of(RandomChoices dice, Habits habits, Supplier<BigInteger> integers) {
    Supplier<Value> cell = () -> Value.of(integers.get());
    Supplier<Value> vector =
        () -> HeapArray.of(Stream.generate(cell).limit(habits.length()).toList());
    Map<String, Value> arrays = new HashMap<>();
    for (String name : Scope.VECTORS) {
      if (dice.percent(40)) {
        arrays.put(name, vector.get());
      }
    }
    if (dice.percent(30)) {
      arrays.put(Scope.TABLE, HeapArray.of(List.of(vector.get(), vector.get())));
    }
    if (dice.percent(30)) {
      HeapArray open = HeapArray.open();
      for (int i = dice.between(0, 2); i > 0; i--) {
        open.set(dice.percent(50) ? integers.get() : dice.edgeIndex(), cell.get());
      }
      arrays.put(Scope.OPEN, open);
    }
    return arrays;
  }

  /** The most bits of any integer or index in an input. */
  static int mostBits(Value value) {
    if (!(value instanceof ArrayValue array)) {
      return ((Value.Int) value).value().abs().bitLength();
    }
    return Cells.indices(array).stream()
        .mapToInt(index -> Math.max(index.abs().bitLength(), mostBits(array.get(index))))
        .reduce(0, Math::max);
  }
}
