package imp.frontend.parser;

import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Trivia;
import imp.frontend.parser.expression.Misreadings;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compares the structure that was parsed with the one that the indentation suggests. */
final class IndentationChecks {
  private static final int TAB_WIDTH = 8;
  private static final int EXCERPT_HALF = 32;

  private final Tokens tokens;
  private Optional<SourceException> contradiction = Optional.empty();

  /** For each kind of opener, the first one whose closer is indented less than it is. */
  private final Map<TokenKind, Token> closedTooFarLeft = new EnumMap<>(TokenKind.class);

  /**
   * The brackets that are open, and the conditionals that could still take an {@code else},
   * innermost first.
   */
  private final Deque<Token> open = new ArrayDeque<>();

  private final Misreadings misreadings;

  IndentationChecks(Tokens tokens, Misreadings misreadings) {
    this.tokens = tokens;
    this.misreadings = misreadings;
  }

  void enter(Token opener) {
    open.push(opener);
  }

  void leave() {
    open.pop();
  }

  /** Checks the indentation of an {@code else} that belongs to the innermost conditional. */
  void checkElse(Token word) {
    if (word.startsLine()
        && indent(word) < column(open.element())
        && open.stream()
            .takeWhile(opener -> opener.kind() == TokenKind.IF)
            .anyMatch(outer -> column(outer) == indent(word))) {
      misreadings.add(
          word.at(),
          "this "
              + word.describe()
              + " lines up with an outer "
              + open.element().describe()
              + " but belongs to the inner one; close the inner one before it or put that in brackets, or else indent this to match");
    }
  }

  /**
   * The error for the first statement that follows an open body but is indented as a part of it.
   */
  Optional<SourceException> contradiction() {
    return contradiction;
  }

  /**
   * Checks the indentation of {@code next}, which follows the open body that began at {@code body}.
   */
  void checkOutside(Token construct, Token body, Token next) {
    if (contradiction.isEmpty() && looksInside(construct, body, next)) {
      String head = excerpt(construct.at(), body.at());
      String first = excerpt(body.at(), tokens.previous().end());
      String second =
          excerpt(next.at(), Trivia.endOfLine(tokens.source(), next.at())).replaceFirst(";+$", "");
      contradiction =
          Optional.of(
              new SourceException(
                  next.at(),
                  "this command is indented as part of the "
                      + construct.describe()
                      + " above, but an open body is one command; end the body with "
                      + tokens
                          .vocabulary()
                          .spell(construct.kind() == TokenKind.IF ? TokenKind.FI : TokenKind.DONE)
                      + ", put it in brackets, or choose with --bodies single|greedy",
                  List.of(
                      "--bodies single: (" + head + " " + first + "); " + second,
                      "--bodies greedy: " + head + " (" + first + "; " + second + " ...)")));
    }
  }

  private boolean looksInside(Token construct, Token body, Token next) {
    if (next.lineStart() == construct.lineStart() || indent(next) <= indent(construct)) {
      return false;
    }
    boolean linesUpWithBody = body.startsLine() && indent(next) >= indent(body);
    return linesUpWithBody || (next.startsLine() && indent(next) > column(construct));
  }

  /** Whether a body begins a line, and is indented no more than the line of its keyword. */
  boolean linesUp(Token body, Token keyword) {
    return body.startsLine() && indent(body) <= indent(keyword);
  }

  void noteClosed(Token opener, Token closer) {
    if (closer.startsLine() && opener.startsLine() && indent(closer) < indent(opener)) {
      closedTooFarLeft.putIfAbsent(opener.kind(), opener);
    }
  }

  /**
   * The opener to blame for a missing closer. That is this one, unless an inner one was closed by a
   * word that is indented too little, and so was probably meant for this one.
   */
  Token likeliestUnclosed(Token unclosed) {
    Token inner = closedTooFarLeft.getOrDefault(unclosed.kind(), unclosed);
    return inner.at() > unclosed.at() ? inner : unclosed;
  }

  private int endOfIndent(Token token) {
    int at = token.lineStart();
    while (at < token.at() && Trivia.isSpace(tokens.source().charAt(at))) {
      at++;
    }
    return at;
  }

  /** The width of the white space at the start of the token's line. */
  private int indent(Token token) {
    int width = 0;
    int end = endOfIndent(token);
    for (int at = token.lineStart(); at < end; at++) {
      width += tokens.source().charAt(at) == '\t' ? TAB_WIDTH - width % TAB_WIDTH : 1;
    }
    return width;
  }

  private int column(Token token) {
    return indent(token) + token.at() - endOfIndent(token);
  }

  private String excerpt(int start, int end) {
    String text = tokens.source().substring(start, end).strip().replaceAll("\\s+", " ");
    return text.length() > 2 * EXCERPT_HALF
        ? SafeText.prefix(text, EXCERPT_HALF) + " ... " + SafeText.suffix(text, EXCERPT_HALF)
        : text;
  }
}
