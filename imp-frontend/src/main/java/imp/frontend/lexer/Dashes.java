package imp.frontend.lexer;

import java.util.regex.Pattern;

/** What {@code --} is, in a file that has comments which begin with it. */
enum Dashes {
  COMMENT,
  STEP,
  /** As in {@code x--y}, or {@code --x} alone on a line. Such a file is refused. */
  DOUBTFUL;

  private static final String PLACE = "[\\p{L}_][\\p{L}\\p{N}_]*+(\\[[^\\n;]{0,200}\\])?";
  private static final Pattern ENDS_STATEMENT = Pattern.compile("(" + PLACE + ")?\\h*+[;)]");
  private static final Pattern ENDS_OPERAND = Pattern.compile("\\h*+([\\],\\r\\n]|\\z)");
  private static final Pattern PLACE_ALONE = Pattern.compile(PLACE + "\\h*+([\\r\\n]|\\z)");

  /** The meaning of the two dashes at this offset. */
  static Dashes at(String text, int at) {
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    if (follows(ENDS_STATEMENT, text, at)) {
      return STEP;
    } else if (Character.isLetterOrDigit(before) || "_')]".indexOf(before) >= 0) {
      return follows(ENDS_OPERAND, text, at) ? STEP : DOUBTFUL;
    }
    return follows(PLACE_ALONE, text, at) ? DOUBTFUL : COMMENT;
  }

  private static boolean follows(Pattern pattern, String text, int dashes) {
    return pattern.matcher(text).region(dashes + 2, text.length()).lookingAt();
  }
}
