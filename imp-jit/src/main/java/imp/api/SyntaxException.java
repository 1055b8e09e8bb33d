package imp.api;

/** A text is not a program that can be compiled. */
public final class SyntaxException extends ImpException {
  private static final long serialVersionUID = 1;

  /**
   * Makes the exception.
   *
   * @param position where the mistake is
   * @param reason what it is
   */
  public SyntaxException(Position position, String reason) {
    super(position, reason);
  }
}
