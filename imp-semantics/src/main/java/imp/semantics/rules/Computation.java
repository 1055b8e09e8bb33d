package imp.semantics.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A recursive computation of a {@code T} whose pending work is kept on the heap, so that it may go
 * as deep as the program's own calls. This is a trampoline.
 */
public sealed interface Computation<T> {
  /** There is nothing left to do. */
  record Done<T>(T result) implements Computation<T> {}

  /** Computes {@code first}, and goes on with what {@code rest} makes of its result. */
  record Then<T>(Supplier<Computation<T>> first, Function<T, Computation<T>> rest)
      implements Computation<T> {}

  static <T> Computation<T> done(T result) {
    return new Done<>(result);
  }

  static <T> Computation<T> after(
      Supplier<Computation<T>> first, Function<T, Computation<T>> rest) {
    return new Then<>(first, rest);
  }

  default T run() {
    Deque<Function<T, Computation<T>>> pending = new ArrayDeque<>();
    Computation<T> current = this;
    while (true) {
      if (current instanceof Then<T> then) {
        pending.push(then.rest());
        current = then.first().get();
      } else if (pending.isEmpty()) {
        return ((Done<T>) current).result();
      } else {
        current = pending.pop().apply(((Done<T>) current).result());
      }
    }
  }
}
