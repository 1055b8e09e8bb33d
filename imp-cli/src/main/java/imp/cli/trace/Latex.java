package imp.cli.trace;

import imp.cli.io.Terminal;
import java.util.Locale;

/** Puts a program's text into LaTeX, where it stays text. */
final class Latex {
  /** The letters of Latin-1 that LaTeX's default font encoding lacks. */
  private static final String MISSING = "ÐÞðþ";

  /** A longer word, such as a large number, may be broken to fit a narrow column. */
  private static final int MAX_WORD = 11;

  private Latex() {}

  /** Typewriter text. A character that pdfLaTeX may have no glyph for is shown by its number. */
  static String code(String text) {
    StringBuilder out = new StringBuilder("\\texttt{");
    int word = 0;
    for (int c : text.codePoints().toArray()) {
      word = c == ' ' ? 0 : word + 1;
      out.append(word % MAX_WORD == MAX_WORD - 1 ? "\\allowbreak%\n{}" : "");
      if (c == ' '
          || (c <= 0xFF && c != 'µ' && Character.isLetterOrDigit(c) && MISSING.indexOf(c) < 0)
          || "()=+*/.".indexOf(c) >= 0) {
        out.appendCodePoint(c);
      } else if (c > ' ' && c <= '~') {
        out.append("{\\char").append(c).append('}');
      } else {
        out.append(String.format(Locale.ROOT, "(U+%04X)", c));
      }
    }
    return out.append('}').toString();
  }

  static void note(String text, Terminal terminal) {
    terminal.println("\\par\\noindent" + code(text) + "\\par");
  }
}
