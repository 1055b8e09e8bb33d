package imp.jit.tier;

/** Why generated code returned. Its result packs this with the index of the next statement. */
public enum Exit {
  /** Control left the region. */
  LEFT,
  /** The statement is one for the machine: a {@code read}, say, or a loop whose budget is spent. */
  YIELDED,
  /** The statement overflowed, divided by zero or failed a guard. It has had no effect. */
  OVERFLOWED;

  public int code(int statement) {
    return statement << 2
        | switch (this) {
          case LEFT -> 0;
          case YIELDED -> 1;
          case OVERFLOWED -> 2;
        };
  }

  boolean matches(int code) {
    return code == code(statement(code));
  }

  static int statement(int code) {
    return code >>> 2;
  }
}
