package imp.frontend.lexer;

/** Reads and writes string literals. */
public final class StringLiterals {
  private static final String ESCAPED = "\"\\\n\r\t";
  private static final String ESCAPES = "\"\\nrt";
  private static final String CURLY_QUOTES = "“”„";

  private StringLiterals() {}

  /** The literal that stands for the text. */
  public static String quote(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      int escape = ESCAPED.indexOf(text.charAt(i));
      if (escape < 0) {
        literal.append(text.charAt(i));
      } else {
        literal.append('\\').append(ESCAPES.charAt(escape));
      }
    }
    return literal.append('"').toString();
  }

  static boolean opens(int c) {
    return c == '"' || CURLY_QUOTES.indexOf(c) >= 0;
  }

  /**
   * Reads the literal whose opening quote is at {@code at}. A curly quote ends the literal only if
   * a curly quote began it.
   */
  static Lexer.Lexeme scan(String text, int at) {
    StringBuilder contents = new StringBuilder();
    for (int i = at + 1; i < text.length() && text.charAt(i) != '\n'; i++) {
      char c = text.charAt(i);
      if (c == '"' || (text.charAt(at) != '"' && opens(c))) {
        return new Lexer.Lexeme(TokenKind.STRING, contents.toString(), i + 1 - at);
      }
      if (c == '\\' && i + 1 < text.length()) {
        int escape = ESCAPES.indexOf(text.charAt(i + 1));
        if (escape < 0 && !opens(text.charAt(i + 1))) {
          return new Lexer.Lexeme(
              TokenKind.ERROR,
              "this string has an unknown escape; it may have \\\", \\\\, \\n, \\r and \\t",
              i + 1 - at);
        }
        c = escape < 0 ? '"' : ESCAPED.charAt(escape);
        i++;
      }
      contents.append(c);
    }
    return new Lexer.Lexeme(
        TokenKind.ERROR,
        "this string has no closing '\"' on its line",
        Trivia.endOfLine(text, at) - at);
  }
}
