package imp.frontend.syntax;

import imp.frontend.text.SourceException;

/** String literals, both ways. */
public final class Strings {
  private static final String ESCAPED = "\"\\\n\r\t";
  private static final String ESCAPES = "\"\\nrt";

  private Strings() {}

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

  /** Reads the literal whose opening quote is at {@code at}. */
  static Token scan(String text, int at) {
    StringBuilder contents = new StringBuilder();
    for (int i = at + 1; i < text.length() && text.charAt(i) != '\n'; i++) {
      char c = text.charAt(i);
      if (c == '"') {
        return new Token(Kind.STRING, contents.toString(), at, i + 1);
      }
      if (c == '\\' && i + 1 < text.length()) {
        int escape = ESCAPES.indexOf(text.charAt(i + 1));
        if (escape < 0) {
          throw new SourceException(
              i, "unknown escape; a string may have \\\", \\\\, \\n, \\r and \\t");
        }
        c = ESCAPED.charAt(escape);
        i++;
      }
      contents.append(c);
    }
    throw new SourceException(at, "this string has no closing '\"' on its line");
  }
}
