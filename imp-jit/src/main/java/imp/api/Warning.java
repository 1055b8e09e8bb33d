package imp.api;

/**
 * A place where a program is accepted, but probably does not mean what its author meant.
 *
 * @param position where
 * @param reason the cause and the cure, in words
 */
public record Warning(Position position, String reason) {
  /** Returns {@code file:line:column: warning: reason}. */
  @Override
  public String toString() {
    return position + ": warning: " + reason;
  }
}
