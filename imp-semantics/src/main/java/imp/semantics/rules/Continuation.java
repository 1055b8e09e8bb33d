package imp.semantics.rules;

/**
 * The part of a configuration that is not the store: what remains to be done. Each step changes it.
 */
public interface Continuation {
  boolean isFinal();

  /**
   * Takes one step. A step that makes a choice changes nothing until it has its bit, so it can be
   * tried again.
   */
  void step(Store s);

  Continuation copy();

  /**
   * Identifies the point in the program. At a choice, or just after spending fuel, two
   * continuations with equal places have the same work left to do.
   */
  Object place();

  /** The closure of the step. */
  default void finish(Store s) {
    while (!isFinal()) {
      step(s);
    }
  }
}
