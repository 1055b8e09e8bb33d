package imp.frontend.text;

/**
 * The text of a program, with the name under which messages show it.
 *
 * <p>Everywhere else a source position is an {@code int} named {@code at}: an offset into the text.
 */
public record Source(String name, String text) {
  /** The largest file that is read as a program. */
  public static final int MAX_BYTES = 64 << 20;

  /** A line and a column, both counted from 1. Columns count code points. */
  public record Location(int line, int column) {
    @Override
    public String toString() {
      return line + ":" + column;
    }
  }

  /** Finds one position. For many, keep a {@link LineIndex}. */
  public Location locate(int at) {
    return new LineIndex(this).locate(at);
  }

  public String describe(int at, String message) {
    return new LineIndex(this).describe(at, message);
  }
}
