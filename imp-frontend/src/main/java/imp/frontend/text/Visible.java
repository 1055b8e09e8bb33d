package imp.frontend.text;

import java.util.Locale;

/** Makes a user's text safe to show in a message, where it must not steer the terminal. */
public final class Visible {
  private static final int MAX_QUOTED = 40;

  private Visible() {}

  /** Replaces each control or formatting character, tabs aside, by U+FFFD. */
  public static String of(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints().forEach(c -> shown.appendCodePoint(isHidden(c) ? 0xFFFD : c));
    return shown.toString();
  }

  /** Puts the text in single quotes, cut short if it is long. */
  public static String quoted(String text) {
    return "'"
        + of(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text)
        + "'";
  }

  /** Names one character: by its number too, unless it is plain ASCII. */
  public static String character(int c) {
    String number = String.format(Locale.ROOT, "U+%04X", c);
    String shown = quoted(Character.toString(c));
    return isHidden(c) ? number : c < 0x80 ? shown : shown + " (" + number + ")";
  }

  private static boolean isHidden(int c) {
    int type = Character.getType(c);
    return c != '\t'
        && (type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE);
  }
}
