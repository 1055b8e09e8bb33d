package imp.frontend.text;

import java.util.Locale;

/**
 * Makes a user's text safe to show in a message, where a terminal would obey its control
 * characters.
 */
public final class SafeText {
  private static final int MAX_QUOTED = 40;

  private SafeText() {}

  /** Replaces each control or formatting character, tabs aside, by U+FFFD. */
  public static String of(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints().forEach(c -> shown.appendCodePoint(isHidden(c) ? 0xFFFD : c));
    return shown.toString();
  }

  /** Puts the text in single quotes, cut short if it is long. */
  public static String quoted(String text) {
    return "'" + of(cut(text, MAX_QUOTED)) + "'";
  }

  /** The text if it has at most {@code maxChars} characters, or else its start and three dots. */
  public static String cut(String text, int maxChars) {
    return text.length() > maxChars ? prefix(text, maxChars) + "..." : text;
  }

  /** The first {@code maxChars} characters, or one fewer if that would split a surrogate pair. */
  public static String prefix(String text, int maxChars) {
    int end = Math.min(text.length(), maxChars);
    return text.substring(0, splitsPair(text, end) ? end - 1 : end);
  }

  /** The last {@code maxChars} characters, or one fewer if that would split a surrogate pair. */
  public static String suffix(String text, int maxChars) {
    int start = Math.max(0, text.length() - maxChars);
    return text.substring(splitsPair(text, start) ? start + 1 : start);
  }

  /** Names one character: by its number too, unless it is plain ASCII. */
  public static String character(int c) {
    String number = String.format(Locale.ROOT, "U+%04X", c);
    String shown = quoted(Character.toString(c));
    return isHidden(c) ? number : c < 0x80 ? shown : shown + " (" + number + ")";
  }

  private static boolean splitsPair(String text, int at) {
    return at > 0
        && at < text.length()
        && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at));
  }

  private static boolean isHidden(int c) {
    int type = Character.getType(c);
    return c != '\t'
        && (type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE);
  }
}
