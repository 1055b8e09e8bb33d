package imp.embed.pipeline;

import java.util.Optional;
import java.util.function.Supplier;

/** A value that is made once, when it is first asked for. */
final class Lazy<T> implements Supplier<T> {
  private final Supplier<? extends T> maker;
  private volatile Optional<T> value = Optional.empty();

  Lazy(Supplier<? extends T> maker) {
    this.maker = maker;
  }

  @Override
  public synchronized T get() {
    if (value.isEmpty()) {
      value = Optional.of(maker.get());
    }
    return value.get();
  }

  boolean isMade() {
    return value.isPresent();
  }
}
