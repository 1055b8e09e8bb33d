package imp.semantics.rules;

/**
 * How a command ended. The papers have only {@link #NORMAL}, as they have no jumps out of loops.
 */
public enum Completion {
  NORMAL,
  BREAK,
  CONTINUE
}
