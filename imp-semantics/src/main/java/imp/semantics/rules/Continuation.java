package imp.semantics.rules;

/**
 * The part of a configuration that is not the store: what remains to be done. Each step changes it.
 */
public interface Continuation {
  boolean isFinal();

  /** Takes one step. One that needs a bit has no effect before it takes it. */
  void step(Store s);

  Continuation copy();

  /**
   * A value that is equal for controls with the same future, if they are at a choice or have just
   * spent fuel.
   */
  Object place();

  /** The closure of the step. */
  default void finish(Store s) {
    while (!isFinal()) {
      step(s);
    }
  }
}
