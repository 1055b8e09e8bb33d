package imp.func.syntax;

import imp.frontend.text.SafeText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * The text that a {@link FuncPrinter} writes: a file with its comments, or one line that may be cut
 * short.
 */
public final class Page {
  private static final int WIDTH = 100;
  private static final int MOST_INDENT = 40;

  private final StringBuilder text = new StringBuilder();
  private final Deque<FuncLexer.Comment> comments;
  private final int maxChars;

  /** What is to go right before the next token, and so after the comments above that. */
  private final StringBuilder opening = new StringBuilder();

  private boolean isFlat;
  private boolean isCut;
  private int indent;
  private int depth;
  private int lineStart;

  // The source positions of the first token and the last.
  private int firstAt = Integer.MAX_VALUE;
  private int lastAt = -1;

  private Page(List<FuncLexer.Comment> comments, int maxChars, boolean isFlat) {
    this.comments = new ArrayDeque<>(comments);
    this.maxChars = maxChars;
    this.isFlat = isFlat;
  }

  static Page file(List<FuncLexer.Comment> comments) {
    return new Page(comments, Integer.MAX_VALUE, false);
  }

  static Page line(int maxChars) {
    return new Page(List.of(), maxChars, true);
  }

  String text() {
    return isFull() ? SafeText.prefix(text.toString(), maxChars) + "..." : text.toString();
  }

  /** Adds the comments that are left, and gives the file. */
  String finish() {
    addComments(Integer.MAX_VALUE);
    return text.toString().stripTrailing() + "\n";
  }

  boolean isFull() {
    return isCut || text.length() > maxChars;
  }

  /** Whether what the writer adds would fit the rest of the line, with no comment inside it. */
  boolean hasRoomFor(Consumer<Page> writer) {
    if (isFlat) {
      return true;
    }
    Page trial = line(Math.max(0, WIDTH - 2 - (text.length() - lineStart) - opening.length()));
    writer.accept(trial);
    return !trial.isFull()
        && comments.stream()
            .dropWhile(comment -> comment.at() < trial.firstAt)
            .findFirst()
            .filter(comment -> comment.at() < trial.lastAt)
            .isEmpty();
  }

  /** Adds a token from this source position, after the comments that came before it. */
  Page token(String token, int at) {
    addComments(at);
    firstAt = Math.min(firstAt, at);
    lastAt = Math.max(lastAt, at);
    text.append(opening).append(token);
    opening.setLength(0);
    return this;
  }

  Page open(String prefix) {
    opening.append(prefix);
    return this;
  }

  Page add(String suffix) {
    if (!isFull()) {
      text.append(suffix);
    }
    return this;
  }

  /** A space on one line, and else a new line. */
  Page gap() {
    return gapUnless(false);
  }

  Page gapUnless(boolean staysOnLine) {
    return isFlat || staysOnLine ? add(" ") : newLine();
  }

  void group(boolean fits, Runnable writer) {
    boolean outer = isFlat;
    isFlat = fits;
    writer.run();
    isFlat = outer;
  }

  Page indented(int more, Runnable writer) {
    indent += more;
    writer.run();
    indent -= more;
    return this;
  }

  /**
   * Writes a part of a phrase. One that is deeper than the line is long cannot fit, so a trial
   * takes bounded time.
   */
  Page nested(Runnable writer) {
    isCut |= depth > maxChars;
    if (!isFull()) {
      depth++;
      writer.run();
      depth--;
    }
    return this;
  }

  private Page newLine() {
    trimEnd();
    text.append(text.isEmpty() ? "" : "\n");
    lineStart = text.length();
    text.append(" ".repeat(Math.min(indent, MOST_INDENT)));
    return this;
  }

  private void trimEnd() {
    while (!text.isEmpty() && Character.isWhitespace(text.charAt(text.length() - 1))) {
      text.setLength(text.length() - 1);
    }
  }

  private void addComments(int before) {
    boolean isFirst = true;
    while (!comments.isEmpty() && comments.element().at() < before) {
      FuncLexer.Comment comment = comments.remove();
      if (comment.followsToken() && isFirst) {
        trimEnd();
        add(text.isEmpty() ? "" : " ");
      } else {
        newLine();
        text.insert(lineStart, comment.followsBlankLine() && lineStart > 0 ? "\n" : "");
      }
      add(comment.text()).newLine();
      isFirst = false;
    }
  }
}
