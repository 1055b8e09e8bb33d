package imp.api;

/** Something is wrong at a place in a program. The message is {@code file:line:column: reason}. */
public abstract class ImpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Position position;

  ImpException(Position position, String reason) {
    super(position + ": " + reason);
    this.position = position;
  }

  /** {@return where in the program} */
  public Position position() {
    return position;
  }
}
