package imp.verify.smt;

import java.util.function.Function;

/** Whether a formula can hold. */
public sealed interface SolverAnswer<T> {
  /** It cannot. */
  record Impossible<T>() implements SolverAnswer<T> {
    @Override
    public <U> SolverAnswer<U> map(Function<T, U> reader) {
      return new Impossible<>();
    }
  }

  /** The solver gave up. */
  record Unknown<T>() implements SolverAnswer<T> {
    @Override
    public <U> SolverAnswer<U> map(Function<T, U> reader) {
      return new Unknown<>();
    }
  }

  /** It can, as the example shows. */
  record Possible<T>(T example) implements SolverAnswer<T> {
    @Override
    public <U> SolverAnswer<U> map(Function<T, U> reader) {
      return new Possible<>(reader.apply(example));
    }
  }

  /** The same answer, with what the reader takes from the example if there is one. */
  <U> SolverAnswer<U> map(Function<T, U> reader);
}
