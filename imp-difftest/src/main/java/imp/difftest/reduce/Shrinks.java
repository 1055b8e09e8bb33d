package imp.difftest.reduce;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Building blocks for lazy streams of values that are one step smaller, the largest steps first.
 */
final class Shrinks {
  private Shrinks() {}

  /** The indices from {@code start} up to {@code end}. */
  record Range(int start, int end) {}

  /**
   * The whole of a list, then its halves, its quarters and so on. From a length of {@code finest}
   * down, every range of each length.
   */
  static Stream<Range> ranges(int size, int finest) {
    return IntStream.iterate(
            size,
            length -> length > 0,
            length -> length > finest ? Math.max(finest, length / 2) : length - 1)
        .boxed()
        .flatMap(
            length ->
                IntStream.iterate(
                        0,
                        start -> start + length <= size,
                        start -> start + (length > finest ? length : 1))
                    .mapToObj(start -> new Range(start, start + length)));
  }

  /** The list with a run of items left out, but never all of them. */
  static <T> Stream<List<T>> shorter(List<T> items) {
    return fewer(items).skip(1);
  }

  /** The list with a run of items left out, first all of them. */
  static <T> Stream<List<T>> fewer(List<T> items) {
    return ranges(items.size(), 1).map(range -> without(items, range));
  }

  static <T> List<T> without(List<T> items, Range range) {
    return Stream.concat(
            items.subList(0, range.start()).stream(),
            items.subList(range.end(), items.size()).stream())
        .toList();
  }

  /** The list with one item made smaller. */
  static <T> Stream<List<T>> each(List<T> items, Function<T, Stream<T>> shrink) {
    return IntStream.range(0, items.size())
        .boxed()
        .flatMap(
            i ->
                shrink
                    .apply(items.get(i))
                    .map(
                        smaller -> {
                          List<T> copy = new ArrayList<>(items);
                          copy.set(i, smaller);
                          return List.copyOf(copy);
                        }));
  }

  /** Integers of smaller magnitude, or the same one made positive. */
  static Stream<BigInteger> integer(BigInteger value) {
    BigInteger size = value.abs();
    int bits = size.bitLength();
    BigInteger round = BigInteger.ONE.shiftLeft(Math.max(bits - 1, 0));
    Stream<BigInteger> smaller =
        Stream.of(
                BigInteger.ZERO,
                BigInteger.ONE,
                BigInteger.TWO,
                size.shiftRight(bits / 2),
                size.shiftRight(1),
                round,
                bits <= 4 ? size.subtract(BigInteger.ONE).abs() : size)
            .filter(candidate -> candidate.compareTo(size) < 0)
            .distinct()
            .map(candidate -> value.signum() < 0 ? candidate.negate() : candidate);
    return value.signum() < 0 ? Stream.concat(Stream.of(size), smaller) : smaller;
  }

  @SafeVarargs
  static <T> Stream<T> concat(Stream<? extends T>... parts) {
    Stream<T> all = Stream.empty();
    for (Stream<? extends T> part : parts) {
      all = Stream.concat(all, part);
    }
    return all;
  }
}
