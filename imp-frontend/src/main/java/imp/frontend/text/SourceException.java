package imp.frontend.text;

/** A text cannot be taken as a program, for a reason found at one position. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int at;
  private final String reason;

  public SourceException(int at, String reason) {
    super(reason);
    this.at = at;
    this.reason = reason;
  }

  public int at() {
    return at;
  }

  public String reason() {
    return reason;
  }

  public String describe(Source source) {
    return source.describe(at, reason);
  }
}
