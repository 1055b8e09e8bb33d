package imp.verify;

import java.util.function.Function;

/** Whether a formula can hold. */
sealed interface Verdict<T> {
  /** It cannot. */
  record Impossible<T>() implements Verdict<T> {}

  /** The solver gave up. */
  record Unknown<T>() implements Verdict<T> {}

  /** It can, as the example shows. */
  record Possible<T>(T example) implements Verdict<T> {}

  default <U> Verdict<U> map(Function<T, U> reader) {
    return this instanceof Possible<T> possible
        ? new Possible<>(reader.apply(possible.example()))
        : this instanceof Impossible ? new Impossible<>() : new Unknown<>();
  }
}
