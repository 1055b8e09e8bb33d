package imp.func.syntax;

import imp.frontend.text.SafeText;

/**
 * A word or a symbol of FUNC, from offset {@code at} up to {@code end}. A symbol's text is its
 * usual spelling.
 */
public record FuncToken(Kind kind, String text, int at, int end) {
  /** Keywords count as symbols. */
  public enum Kind {
    NAME,
    INTEGER,
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  String describe() {
    return kind == Kind.END ? "the end of the file" : SafeText.quoted(text);
  }
}
