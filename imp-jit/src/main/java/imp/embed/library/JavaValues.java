package imp.embed.library;

import imp.api.ImpValue;
import imp.semantics.run.Limits;
import imp.semantics.run.OutcomeText;
import imp.semantics.value.ArrayValue;
import imp.semantics.value.Constant;
import imp.semantics.value.Heap;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Turns Java's numbers, arrays, lists and maps into the values of one run. An object that it meets
 * twice becomes one array. It does not recurse, so a list may be nested to any depth.
 */
public final class JavaValues {
  private final Limits limits;
  private final IdentityHashMap<Object, HeapArray> arrays = new IdentityHashMap<>();
  private final Deque<Runnable> unfilled = new ArrayDeque<>();

  JavaValues(Limits limits) {
    this.limits = limits;
  }

  /** Whether the object is of a class that {@link #convert} takes. */
  public static boolean isValue(Object object) {
    return object instanceof Number
        || object instanceof ImpValue
        || object instanceof List
        || object instanceof Map
        || object.getClass().isArray();
  }

  /**
   * Whether the input to a run with the default limits has the same integers, in arrays of the same
   * shape, as a result.
   */
  public static boolean isSame(String name, Object input, ImpValue result) {
    return Heap.isomorphic(
        List.of(new JavaValues(Limits.DEFAULT).convert(name, input)),
        List.of(((EmbeddedValue) result).value()));
  }

  /**
   * The value of the input with this name.
   *
   * @throws IllegalArgumentException if the object is no value, or is over a limit
   */
  Value convert(String name, Object object) {
    Value value = allocate(name, name, object);
    while (!unfilled.isEmpty()) {
      unfilled.remove().run();
    }
    return value;
  }

  /**
   * The same for FUNC, which takes a whole number, a boolean, or a result of an earlier run that is
   * no array.
   */
  Value convertForFunc(String name, Object object) {
    if (object instanceof Boolean truth) {
      return Constant.of(truth);
    } else if (object instanceof EmbeddedValue earlier
        && (earlier.isPair() || earlier.isBoolean())) {
      return earlier.value();
    } else if (object instanceof Number
        || (object instanceof EmbeddedValue earlier && earlier.value() instanceof Value.Int)) {
      return convert(name, object);
    }
    throw new IllegalArgumentException(
        "the value of "
            + name
            + " must be a whole number, a boolean or a pair, not "
            + describe(object));
  }

  /** An array gets its cells later. A message calls the object {@code subject}. */
  private Value allocate(String name, String subject, Object given) {
    Object object = given instanceof EmbeddedValue embedded ? embedded.value() : given;
    if (object instanceof Value.Int integer) {
      return Value.of(WholeNumbers.of(subject, integer.value(), limits.maxBits()));
    } else if (object instanceof Number number) {
      return Value.of(WholeNumbers.of(subject, number, limits.maxBits()));
    }
    HeapArray array = arrays.get(object);
    if (array == null) {
      array = newArray(name, subject, object);
      arrays.put(object, array);
    }
    return array;
  }

  private HeapArray newArray(String name, String subject, Object object) {
    if (object instanceof ArrayValue array && array.isOpen()) {
      return open(
          name, array.usedIndices().stream().collect(Collectors.toMap(index -> index, array::get)));
    } else if (object instanceof ArrayValue array) {
      return sized(name, array.length(), index -> array.get(BigInteger.valueOf(index)));
    } else if (object instanceof Map<?, ?> map) {
      return open(name, map);
    } else if (object instanceof List<?> list) {
      Object[] cells = list.toArray();
      return sized(name, cells.length, index -> cells[index]);
    } else if (object != null && object.getClass().isArray()) {
      return sized(name, Array.getLength(object), index -> Array.get(object, index));
    }
    throw new IllegalArgumentException(
        "the value of " + subject + " must be a whole number or an array, not " + describe(object));
  }

  private HeapArray sized(String name, int length, IntFunction<Object> cells) {
    checkCells(name, length);
    HeapArray array = HeapArray.zeros(length);
    String subject = "a cell of " + name;
    unfilled.add(
        () -> {
          for (int index = 0; index < length; index++) {
            array.set(BigInteger.valueOf(index), allocate(name, subject, cells.apply(index)));
          }
        });
    return array;
  }

  private HeapArray open(String name, Map<?, ?> cells) {
    HeapArray array = HeapArray.open();
    String subject = "a cell of " + name;
    Set<BigInteger> indices = new HashSet<>();
    unfilled.add(
        () ->
            cells.forEach(
                (key, cell) -> {
                  BigInteger index = index(name, key);
                  if (!indices.add(index)) {
                    throw new IllegalArgumentException(
                        "the index "
                            + OutcomeText.brief(index)
                            + " of "
                            + name
                            + " is given a value twice");
                  }
                  array.set(index, allocate(name, subject, cell));
                  checkCells(name, array.size());
                }));
    return array;
  }

  private BigInteger index(String name, Object key) {
    if (key instanceof Number number) {
      return WholeNumbers.of("an index of " + name, number, limits.maxBits());
    }
    throw new IllegalArgumentException(
        "an index of " + name + " must be a whole number, not " + describe(key));
  }

  private void checkCells(String name, int count) {
    if (count > limits.maxCells()) {
      throw new IllegalArgumentException(
          "the value of " + name + " is over the limit of " + limits.maxCells() + " cells");
    }
  }

  private static String describe(Object object) {
    return Optional.ofNullable(object instanceof EmbeddedValue embedded ? embedded.value() : object)
        .map(
            given ->
                given instanceof Value value ? value.kind() : "a " + given.getClass().getName())
        .orElse("null");
  }
}
