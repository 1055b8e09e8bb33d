package imp.frontend.lexer;

import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells what each {@code --} of a text is, if comments may begin with it. */
final class Dashes {
  /** What two dashes can be. */
  enum Meaning {
    COMMENT,
    STEP,
    /** As in {@code x--y}, or {@code --x} alone on a line if there is an {@code x}. */
    DOUBTFUL
  }

  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";
  private static final String PLACE = "(" + NAME + ")(\\[[^\\n;]{0,200}\\])?";

  private final String text;
  private final Pattern endsStatement = Pattern.compile("(" + PLACE + ")?\\h*+[;)]");
  private final Pattern endsOperand = Pattern.compile("\\h*+([\\],\\r\\n]|\\z)");
  private final Pattern placeAlone = Pattern.compile(PLACE + "\\h*+([\\r\\n]|\\z)");

  /** The words that stand anywhere but just after two dashes. */
  private final Set<String> words;

  Dashes(String text) {
    this.text = text;
    this.words =
        Pattern.compile("(?<!--|[\\p{L}\\p{N}_])" + NAME)
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
  }

  /** The meaning of the two dashes at this offset. */
  Meaning at(int at) {
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    if (after(at, endsStatement).lookingAt()) {
      return Meaning.STEP;
    } else if (Character.isLetterOrDigit(before) || "_')]".indexOf(before) >= 0) {
      return after(at, endsOperand).lookingAt() ? Meaning.STEP : Meaning.DOUBTFUL;
    }
    Matcher alone = after(at, placeAlone);
    return alone.lookingAt() && words.contains(alone.group(1)) ? Meaning.DOUBTFUL : Meaning.COMMENT;
  }

  /**
   * Whether a line ends in the two dashes at this offset and a word that the program does not have.
   */
  boolean beginOneWordComment(int at) {
    return after(at, placeAlone).lookingAt() && at(at) == Meaning.COMMENT;
  }

  private Matcher after(int dashes, Pattern pattern) {
    return pattern.matcher(text).region(dashes + 2, text.length());
  }
}
