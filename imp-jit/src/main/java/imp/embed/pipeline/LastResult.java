package imp.embed.pipeline;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A cache of one entry. Threads that miss it at the same time each compute their own value. */
final class LastResult<K, V> {
  private volatile Optional<Map.Entry<K, V>> last = Optional.empty();

  V get(K key, Supplier<V> compute) {
    Optional<Map.Entry<K, V>> seen = last;
    if (seen.isPresent() && seen.get().getKey().equals(key)) {
      return seen.get().getValue();
    }
    V value = compute.get();
    last = Optional.of(Map.entry(key, value));
    return value;
  }
}
