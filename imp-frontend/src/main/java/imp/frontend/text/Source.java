package imp.frontend.text;

/**
 * The text of a program, with the name under which messages show it.
 *
 * <p>Everywhere else a source position is an {@code int} named {@code at}: an offset into the text.
 */
public record Source(String name, String text) {
  /** The largest file that is read as a program. */
  public static final int MAX_BYTES = 64 << 20;

  /** How many characters of a long line a message shows on each side of the caret. */
  private static final int CONTEXT = 100;

  /** A line and a column, both counted from 1. Columns count code points. */
  public record Location(int line, int column) {}

  public Location locate(int at) {
    int line = 1;
    for (int i = 0; i < at; i++) {
      if (text.charAt(i) == '\n') {
        line++;
      }
    }
    return new Location(line, text.codePointCount(lineStart(at), at) + 1);
  }

  /** Returns {@code file:line:column: message}, the source line and a caret, on three lines. */
  public String describe(int at, String message) {
    Location location = locate(at);
    int start = lineStart(at);
    int newline = text.indexOf('\n', at);
    int end = newline < 0 ? text.length() : newline;
    String before =
        at - start > CONTEXT ? "..." + text.substring(at - CONTEXT, at) : text.substring(start, at);
    String after =
        end - at > CONTEXT ? text.substring(at, at + CONTEXT) + "..." : text.substring(at, end);
    StringBuilder caret = new StringBuilder();
    before.codePoints().forEach(c -> caret.append(c == '\t' ? '\t' : ' '));
    return Visible.of(name + ":" + location.line() + ":" + location.column() + ": " + message)
        + "\n"
        + Visible.of(before + after)
        + "\n"
        + caret
        + "^";
  }

  private int lineStart(int at) {
    return text.lastIndexOf('\n', at - 1) + 1;
  }
}
