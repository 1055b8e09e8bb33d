package imp.frontend.syntax;

import imp.frontend.tree.Com;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What only the parser can tell of a text, and the formatter needs in order to place its comments.
 */
final class Layout {
  private final boolean isKept;
  private final IdentityHashMap<Com, Integer> ends = new IdentityHashMap<>();
  private final NavigableMap<Integer, Token> operators = new TreeMap<>();

  Layout(boolean isKept) {
    this.isKept = isKept;
  }

  /** Notes where the closer of a body stands, and returns the body. */
  Com noteEnd(Com body, int at) {
    if (isKept) {
      ends.put(body, at);
    }
    return body;
  }

  /** Notes a {@code #} that is no comment. */
  void noteOperator(Token sign) {
    if (isKept) {
      operators.put(sign.at(), sign);
    }
  }

  /** Where the closer of the body stands, or 0 if it has none. */
  int endOf(Com body) {
    return ends.getOrDefault(body, 0);
  }

  /** The token after another, as the parser took it. */
  Token after(Token token, Lexer lexer) {
    Token next = lexer.after(token);
    Map.Entry<Integer, Token> sign = operators.ceilingEntry(token.end());
    return sign != null && (sign.getKey() < next.at() || next.kind() == Kind.EOF)
        ? sign.getValue()
        : next;
  }
}
