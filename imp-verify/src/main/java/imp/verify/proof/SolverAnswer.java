package imp.verify.proof;

import java.util.function.Function;

/** Whether a formula can hold. */
sealed interface SolverAnswer<T> {
  /** It cannot. */
  record Impossible<T>() implements SolverAnswer<T> {}

  /** The solver gave up. */
  record Unknown<T>() implements SolverAnswer<T> {}

  /** It can, as the example shows. */
  record Possible<T>(T example) implements SolverAnswer<T> {}

  default <U> SolverAnswer<U> map(Function<T, U> reader) {
    return this instanceof Possible<T> possible
        ? new Possible<>(reader.apply(possible.example()))
        : this instanceof Impossible ? new Impossible<>() : new Unknown<>();
  }
}
