package imp.frontend.printer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes indented lines of code, and puts the source's comments back among them by position. */
final class LineWriter {
  /** Indentation stops growing here, so that the text stays linear in the size of the tree. */
  private static final int MAX_INDENT = 40;

  private final StringBuilder out = new StringBuilder();
  private final Deque<Comment> comments;
  private final Dialect dialect;
  private int depth;

  /** Whether an empty line may come next. None does at either end of a block. */
  private boolean allowsEmptyLine;

  /** Whether an empty line is to be written before the next line. */
  private boolean emptyLinePending;

  private boolean endsInComment;

  private final boolean isForPeople;
  private final LineBreaks breaks = new LineBreaks();
  private String margin = "";

  /**
   * If {@code isForPeople}, long lines are broken. Other text may go to the parser of another
   * implementation, which may not allow that.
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

  Dialect dialect() {
    return dialect;
  }

  boolean isForPeople() {
    return isForPeople;
  }

  /** Writes a keyword, in the dialect's case. */
  StringBuilder keyword(String word) {
    return out.append(dialect.keyword(word));
  }

  /** Writes a space at which the line may be broken, the sooner the lower its {@link Binding}. */
  StringBuilder breakableSpace(int binding) {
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
  void beginLine(int at) {
    commentsBefore(at);
    newline();
  }

  /** Writes a line of comment that is not from the source. */
  void remark(String text) {
    out.append("// ").append(text);
    newline();
  }

  /** Undoes {@link #indent}, and begins no line. */
  void unindent() {
    depth--;
  }

  void indent() {
    depth++;
    allowsEmptyLine = false;
  }

  /**
   * Ends the block whose closing word or bracket stood at {@code at}, and begins a line for that.
   */
  void outdent(int at) {
    commentsBefore(at);
    depth--;
    emptyLinePending = false;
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
        emptyLinePending = allowsEmptyLine;
        continue;
      }
      if (comment.isTrailing() && !endsInComment && !out.isEmpty()) {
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
      out.append(emptyLinePending ? "\n\n" : "\n").append(margin);
    }
    allowsEmptyLine = true;
    emptyLinePending = false;
    endsInComment = false;
  }
}
