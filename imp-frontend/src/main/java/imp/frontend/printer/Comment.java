package imp.frontend.printer;

import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Trivia;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.text.Decimal;
import java.util.ArrayList;
import java.util.List;

/**
 * A comment as it was written, or an empty line if the text is empty.
 *
 * @param isTrailing whether code stands before it on its line
 */
record Comment(String text, int at, boolean isTrailing) {
  /** The comments and empty lines of a text that has been parsed, in order. */
  static List<Comment> allOf(String text, SourceLayout layout) {
    List<Comment> comments = new ArrayList<>();
    Tokens tokens = new Tokens(text, Decimal.LARGEST_MAX_BITS, layout.reading());
    Token token = tokens.previous();
    while (token.kind() != TokenKind.EOF) {
      Token next = layout.after(token, tokens);
      collect(
          text, token.end(), next.kind() == TokenKind.EOF ? text.length() : next.at(), comments);
      token = next;
    }
    return comments;
  }

  private static void collect(String text, int start, int end, List<Comment> comments) {
    boolean isTrailing = start > 0;
    int lineEnds = 0;
    int at = start;
    while (at < end) {
      int after =
          text.startsWith("--", at) ? Trivia.endOfLine(text, at) : Trivia.endOfComment(text, at);
      if (after > at) {
        comments.add(new Comment(text.substring(at, after).stripTrailing(), at, isTrailing));
        lineEnds = 0;
      } else if (text.charAt(at) == '\n') {
        isTrailing = false;
        if (++lineEnds == 2) {
          comments.add(new Comment("", at, false));
        }
      }
      at = Math.max(after, at + 1);
    }
  }

  /**
   * The comment in the dialect's syntax. A delimiter within its text is split by a space, so that
   * it does not end the comment early.
   */
  String in(Dialect dialect) {
    boolean isLine = text.startsWith("#") || text.startsWith("//") || text.startsWith("--");

    if (text.startsWith(dialect == Dialect.ISABELLE ? "(*" : "/")
        || (at == 0 && text.startsWith("#!"))) {
      return text;
    }
    String words = text.substring(text.startsWith("#") ? 1 : 2, text.length() - (isLine ? 0 : 2));
    if (dialect == Dialect.ISABELLE) {
      return "(* " + words.strip().replace("(*", "( *").replace("*)", "* )") + " *)";
    }
    return isLine
        ? "//" + words
        : words.contains("\n") || isTrailing
            ? "/*" + words.replace("*/", "* /") + "*/"
            : "//" + words.stripTrailing();
  }
}
