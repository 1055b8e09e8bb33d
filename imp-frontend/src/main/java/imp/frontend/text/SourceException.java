package imp.frontend.text;

import java.util.List;

/** A text cannot be taken as a program, for a reason found at one position. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What a prompt needs to know of a mistake. */
  public enum Kind {
    /** The text ends too early, and more lines may put that right. */
    UNFINISHED,
    /** What stands where a command should is none. It may be an expression. */
    NO_COMMAND,
    OTHER
  }

  private final Kind kind;
  private final int at;
  private final String reason;
  private final transient List<String> notes;

  public SourceException(int at, String reason) {
    this(at, reason, List.of());
  }

  /** The notes are shown below the caret, a line each. */
  public SourceException(int at, String reason, List<String> notes) {
    this(Kind.OTHER, at, reason, notes);
  }

  private SourceException(Kind kind, int at, String reason, List<String> notes) {
    // The parser throws and catches these as it backtracks, so they take no stack trace.
    super(reason, null, false, false);
    this.kind = kind;
    this.at = at;
    this.reason = reason;
    this.notes = notes;
  }

  public static SourceException overSizeLimit(int at, int maxBits) {
    return new SourceException(
        at, "this integer is over the size limit of " + maxBits + " bits (see --max-bits)");
  }

  public SourceException as(Kind other) {
    return new SourceException(other, at, reason, notes);
  }

  public Kind kind() {
    return kind;
  }

  public int at() {
    return at;
  }

  public String reason() {
    return reason;
  }

  public String describe(Source source) {
    StringBuilder text = new StringBuilder(source.describe(at, reason));
    notes.forEach(note -> text.append("\n  ").append(SafeText.of(note)));
    return text.toString();
  }
}
