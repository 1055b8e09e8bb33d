package imp.frontend.text;

import java.text.Normalizer;
import java.util.Comparator;

/** What a variable's name looks like, and the order in which names are shown. */
public final class Names {
  /** Orders by code point. {@link String#compareTo} orders by UTF-16 unit, which differs. */
  public static final Comparator<String> ORDER = Order.BY_CODE_POINT;

  /** An enum, so that a map that is sorted by it can be serialised. */
  private enum Order implements Comparator<String> {
    BY_CODE_POINT;

    @Override
    public int compare(String a, String b) {
      return Names.compare(a, b);
    }
  }

  /** What the name of a hidden variable begins with. */
  public static final String HIDDEN = "$";

  private static final String PRIMES = "'’′";

  private Names() {}

  /**
   * The name with straight primes and composed accents, so that names that look alike are equal.
   */
  public static String canonical(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > '~') {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
            .replace('’', '\'')
            .replace('′', '\'');
      }
    }
    return name;
  }

  /** Whether desugaring has made the variable. No source can name it, and no state shows it. */
  public static boolean isHidden(String name) {
    return name.startsWith(HIDDEN);
  }

  public static boolean isStart(int c) {
    return c < 0x80 ? c == '_' || ('a' <= (c | 0x20) && (c | 0x20) <= 'z') : Character.isLetter(c);
  }

  /** The end of the name that starts at {@code start}: letters, digits and marks, then primes. */
  public static int end(String text, int start) {
    int end = start;
    while (end < text.length() && isPart(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    while (end < text.length() && PRIMES.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  public static boolean isName(String text) {
    return !text.isEmpty() && isStart(text.codePointAt(0)) && end(text, 0) == text.length();
  }

  private static boolean isPart(int c) {
    return c < 0x80
        ? isStart(c) || Decimal.isDigit(c)
        : Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
  }

  private static int compare(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
