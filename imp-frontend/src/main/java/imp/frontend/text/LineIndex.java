package imp.frontend.text;

import java.util.Arrays;

/** Turns positions in a source into lines and columns. */
public final class LineIndex {
  /** How many characters of a long line a message shows on each side of the caret. */
  private static final int CONTEXT = 100;

  private final Source source;
  private final int[] starts;

  public LineIndex(Source source) {
    String text = source.text();
    this.source = source;
    int lines = 1;
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      lines++;
    }
    starts = new int[lines];
    for (int line = 1; line < lines; line++) {
      starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
    }
  }

  public Source source() {
    return source;
  }

  /** The number of lines. A line end at the very end of the text does not begin another. */
  public int lines() {
    return starts.length - (source.text().endsWith("\n") ? 1 : 0);
  }

  public int lineOf(int at) {
    int found = Arrays.binarySearch(starts, at);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public Source.Location locate(int at) {
    int line = lineOf(at);
    return new Source.Location(line, source.text().codePointCount(starts[line - 1], at) + 1);
  }

  public String text(int line) {
    return source.text().substring(starts[line - 1], end(line));
  }

  /** The line without its indentation, cut short if it is long. */
  public String excerpt(int line) {
    String head = head(starts[line - 1], end(line));
    return SafeText.of(SafeText.prefix(head, CONTEXT).strip())
        + (head.length() > CONTEXT ? "..." : "");
  }

  /** Returns {@code file:line:column: message}. */
  public String heading(int at, String message) {
    return SafeText.of(source.name() + ":" + locate(at) + ": " + message);
  }

  /** Returns the {@link #heading}, the source line and a caret, on three lines. */
  public String describe(int at, String message) {
    int line = lineOf(at);
    String tail = tail(starts[line - 1], at);
    String before = (tail.length() > CONTEXT ? "..." : "") + SafeText.suffix(tail, CONTEXT);
    String after = SafeText.cut(head(at, end(line)), CONTEXT);
    StringBuilder caret = new StringBuilder();
    before.codePoints().forEach(c -> caret.append(c == '\t' ? '\t' : ' '));
    return heading(at, message) + "\n" + SafeText.of(before + after) + "\n" + caret + "^";
  }

  /** The start of a range, with one character more than is shown. A line may be megabytes long. */
  private String head(int from, int to) {
    return source.text().substring(from, Math.min(to, from + CONTEXT + 1));
  }

  /** The end of a range, with one character more than is shown. */
  private String tail(int from, int to) {
    return source.text().substring(Math.max(from, to - CONTEXT - 1), to);
  }

  private int end(int line) {
    return line < starts.length ? starts[line] - 1 : source.text().length();
  }
}
