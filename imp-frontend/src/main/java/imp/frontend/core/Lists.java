package imp.frontend.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The commonest queries of a collection, for code that every run passes through. A JVM takes about
 * 8 ms to set up its first stream, which is a tenth of a short run.
 */
public final class Lists {
  private Lists() {}

  public static <T> boolean any(Collection<T> items, Predicate<? super T> test) {
    for (T item : items) {
      if (test.test(item)) {
        return true;
      }
    }
    return false;
  }

  public static <T> boolean all(Collection<T> items, Predicate<? super T> test) {
    return !any(items, item -> !test.test(item));
  }

  public static <T> List<T> filter(Collection<T> items, Predicate<? super T> test) {
    List<T> kept = new ArrayList<>(items);
    kept.removeIf(item -> !test.test(item));
    return Collections.unmodifiableList(kept);
  }

  public static <T, R> List<R> map(Collection<T> items, Function<? super T, R> function) {
    List<R> results = new ArrayList<>(items.size());
    for (T item : items) {
      results.add(function.apply(item));
    }
    return Collections.unmodifiableList(results);
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return Collections.unmodifiableList(both);
  }

  public static <T> Optional<T> first(List<T> items) {
    return items.isEmpty() ? Optional.empty() : Optional.of(items.get(0));
  }
}
