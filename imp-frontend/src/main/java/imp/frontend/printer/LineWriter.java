package imp.frontend.printer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Indented lines of code, among which comments are put back by their positions in the source. */
final class LineWriter {
  /** Indentation stops growing here, so that the text stays linear in the size of the tree. */
  private static final int MAX_INDENT = 40;

  private final StringBuilder out = new StringBuilder();
  private final Deque<Comment> comments;
  private final Dialect dialect;
  private int depth;

  /** Whether an empty line may come next. None does at either end of a block. */
  private boolean mayPause;

  private boolean pauses;
  private boolean endsInComment;

  private final boolean isForPeople;
  private final LineBreaks breaks = new LineBreaks();
  private String margin = "";

  /**
   * Lines {@code isForPeople} are kept short. Others may go to parsers that know no line breaks.
   */
  LineWriter(List<Comment> comments, Dialect dialect, boolean isForPeople) {
    this.isForPeople = isForPeople;
    this.comments = new ArrayDeque<>(comments);
    this.dialect = dialect;
  }

  /** The text so far, to which the current line's code is added. */
  StringBuilder out() {
    return out;
  }

  boolean isForPeople() {
    return isForPeople;
  }

  /** Writes a space at which the line may be broken. */
  StringBuilder space(LineBreaks.Binding binding) {
    if (isForPeople) {
      breaks.allow(out.length(), binding);
    }
    return out.append(' ');
  }

  /** Whether a comment that stood before {@code at} is still to be written. */
  boolean hasCommentBefore(int at) {
    return comments.stream()
        .takeWhile(comment -> comment.at() < at)
        .anyMatch(comment -> !comment.text().isEmpty());
  }

  /** Begins a line for the code that stood at {@code at}. */
  void begin(int at) {
    commentsBefore(at);
    newline();
  }

  /** Writes a line of comment that is not from the source. */
  void remark(String text) {
    out.append("// ").append(text);
    newline();
  }

  void indent() {
    depth++;
    mayPause = false;
  }

  /** Ends the block whose closer stood at {@code at}, and begins the closer's line. */
  void outdent(int at) {
    commentsBefore(at);
    depth--;
    pauses = false;
    newline();
  }

  String finish() {
    commentsBefore(Integer.MAX_VALUE);
    return out.append('\n').toString();
  }

  private void commentsBefore(int at) {
    breaks.apply(out, margin + "    ");
    while (!comments.isEmpty() && comments.element().at() < at) {
      Comment comment = comments.remove();
      if (comment.text().isEmpty()) {
        pauses = mayPause;
        continue;
      }
      if (comment.trails() && !endsInComment && !out.isEmpty()) {
        out.append(' ');
      } else {
        newline();
      }
      out.append(comment.in(dialect));
      endsInComment = true;
    }
  }

  private void newline() {
    margin = "  ".repeat(Math.min(depth, MAX_INDENT));
    if (!out.isEmpty()) {
      out.append(pauses ? "\n\n" : "\n").append(margin);
    }
    mayPause = true;
    pauses = false;
    endsInComment = false;
  }
}
