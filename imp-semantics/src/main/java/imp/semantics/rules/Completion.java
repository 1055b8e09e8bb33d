package imp.semantics.rules;

/** How a command ended. The papers have only {@link #NORMAL}, as they have no jumps. */
public enum Completion {
  NORMAL,
  BREAK,
  CONTINUE,
  RETURN,
  HALT;

  /** Whether a loop is over when its body ends in this way. */
  boolean endsLoop() {
    return this != NORMAL && this != CONTINUE;
  }

  /** How the loop that this ends has ended. */
  Completion outsideLoop() {
    return this == BREAK ? NORMAL : this;
  }
}
