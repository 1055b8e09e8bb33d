package imp.frontend.text;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns positions in a source into lines and columns. */
public final class LineIndex {
  /** How many characters of a long line a message shows on each side of the caret. */
  private static final int CONTEXT = 100;

  private final Source source;
  private final int[] starts;

  public LineIndex(Source source) {
    String text = source.text();
    this.source = source;
    this.starts =
        IntStream.rangeClosed(0, text.length())
            .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
            .toArray();
  }

  public Source source() {
    return source;
  }

  /** The number of lines. A last line end begins none. */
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
    int end = Math.min(end(line), starts[line - 1] + CONTEXT);
    return Visible.of(source.text().substring(starts[line - 1], end).strip())
        + (end < end(line) ? "..." : "");
  }

  /** Returns {@code file:line:column: message}. */
  public String heading(int at, String message) {
    return Visible.of(source.name() + ":" + locate(at) + ": " + message);
  }

  /** Returns the {@link #heading}, the source line and a caret, on three lines. */
  public String describe(int at, String message) {
    String text = source.text();
    int start = starts[lineOf(at) - 1];
    int end = end(lineOf(at));
    String before =
        at - start > CONTEXT ? "..." + text.substring(at - CONTEXT, at) : text.substring(start, at);
    String after =
        end - at > CONTEXT ? text.substring(at, at + CONTEXT) + "..." : text.substring(at, end);
    StringBuilder caret = new StringBuilder();
    before.codePoints().forEach(c -> caret.append(c == '\t' ? '\t' : ' '));
    return heading(at, message) + "\n" + Visible.of(before + after) + "\n" + caret + "^";
  }

  private int end(int line) {
    return line < starts.length ? starts[line] - 1 : source.text().length();
  }
}
