package imp.difftest.compare;

import imp.semantics.run.State;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** Looks into sized and open arrays alike. */
public final class Cells {
  private Cells() {}

  /** All indices of a sized array, or those of an open one whose cells do not hold 0. */
  public static List<BigInteger> indices(ArrayValue array) {
    return array.isOpen()
        ? array.usedIndices()
        : LongStream.range(0, array.length()).mapToObj(BigInteger::valueOf).toList();
  }

  /** Whether no array of the state is shared or holds another, so that it can be written out. */
  public static boolean areFlat(State state) {
    Set<ArrayValue> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return state.objects().values().stream()
        .allMatch(
            value ->
                value instanceof ArrayValue array
                    && seen.add(array)
                    && indices(array).stream().allMatch(i -> array.get(i) instanceof Value.Int));
  }
}
