package imp.frontend.parser;

import imp.frontend.core.Com;
import imp.frontend.lexer.Lexer;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What only the parser can tell of a text, and the formatter needs in order to place its comments.
 */
public final class SourceLayout {
  private final boolean isKept;
  private final IdentityHashMap<Com, Integer> ends = new IdentityHashMap<>();
  private final NavigableMap<Integer, Token> operators = new TreeMap<>();

  private final Map<Integer, Integer> nested = new HashMap<>();

  public SourceLayout(boolean isKept) {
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

  /**
   * Notes an {@code if} that begins a line after an {@code else}, and where that {@code else} ends.
   */
  void noteNested(int at, int endOfElse) {
    if (isKept) {
      nested.put(at, endOfElse);
    }
  }

  /** Where the {@code else} ends in which the {@code if} at this position was written as nested. */
  public Optional<Integer> endOfElseAround(int at) {
    return Optional.ofNullable(nested.get(at));
  }

  /** Where the closer of the body stands, or 0 if it has none. */
  public int endOf(Com body) {
    return ends.getOrDefault(body, 0);
  }

  /** The token after another, as the parser took it. */
  public Token after(Token token, Lexer lexer) {
    Token next = lexer.after(token);
    Map.Entry<Integer, Token> sign = operators.ceilingEntry(token.end());
    return sign != null && (sign.getKey() < next.at() || next.kind() == TokenKind.EOF)
        ? sign.getValue()
        : next;
  }
}
