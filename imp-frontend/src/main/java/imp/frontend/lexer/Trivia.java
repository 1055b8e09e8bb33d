package imp.frontend.lexer;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/** White space and comments, in every dialect. */
public final class Trivia {
  static final int UNCLOSED = -1;

  /** Invisible characters that editors and PDF viewers leave behind. */
  private static final String INVISIBLE = "\u0085\u001A\u200B\u200E\u200F\u2060\uFEFF";

  private Trivia() {}

  public static boolean isSpace(char c) {
    return c == ' '
        || ((c < ' ' || c > '~')
            && (Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || INVISIBLE.indexOf(c) >= 0));
  }

  /** The end of the comment at {@code at}, or {@code at} if there is none, or {@link #UNCLOSED}. */
  public static int endOfComment(String text, int at) {
    char c = text.charAt(at);
    if (c == '#' || (c == '/' && text.startsWith("//", at))) {
      return endOfLine(text, at);
    } else if (c == '/' && text.startsWith("/*", at)) {
      int close = text.indexOf("*/", at + 2);
      return close < 0 ? UNCLOSED : close + 2;
    }
    return c == '(' && text.startsWith("(*", at) ? endOfNested(text, at) : at;
  }

  public static int endOfLine(String text, int at) {
    int newline = text.indexOf('\n', at);
    return newline < 0 ? text.length() : newline;
  }

  /** The positions of the {@code (*} from {@code at} on that no {@code *)} closes. */
  static BitSet unclosedOpeners(String text, int at) {
    Deque<Integer> open = new ArrayDeque<>();
    int next = at;
    while (next < text.length()) {
      int change = nestingChange(text, next);
      if (change > 0) {
        open.push(next);
      } else if (change < 0) {
        open.poll();
      }
      next += change == 0 ? 1 : 2;
    }
    BitSet unclosed = new BitSet();
    open.forEach(unclosed::set);
    return unclosed;
  }

  private static int nestingChange(String text, int at) {
    return text.startsWith("(*", at) ? 1 : text.startsWith("*)", at) ? -1 : 0;
  }

  /** These comments nest, as they do in Isabelle and Coq. */
  private static int endOfNested(String text, int at) {
    int depth = 0;
    int next = at;
    while (next < text.length()) {
      int change = nestingChange(text, next);
      next += change == 0 ? 1 : 2;
      depth += change;
      if (depth == 0) {
        return next;
      }
    }
    return UNCLOSED;
  }
}
