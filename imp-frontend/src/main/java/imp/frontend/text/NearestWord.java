package imp.frontend.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a misspelt one was probably meant to be. */
public final class NearestWord {
  private static final int MAX_LENGTH = 100;

  private NearestWord() {}

  /**
   * The candidate at the least edit distance, if that is at most {@code maxEdits}. The first wins a
   * tie.
   */
  public static Optional<String> nearest(String word, Collection<String> candidates, int maxEdits) {
    Optional<String> best = Optional.empty();
    int allowed = maxEdits;
    for (String candidate : candidates) {
      if (word.length() <= MAX_LENGTH
          && candidate.length() <= MAX_LENGTH
          && Math.abs(word.length() - candidate.length()) <= allowed) {
        int edits = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (edits <= allowed) {
          best = Optional.of(candidate);
          allowed = edits - 1;
        }
      }
    }
    return best;
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
