package imp.difftest.compare;

import imp.embed.pipeline.Program;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a program is made of, whatever its names and numbers are. */
public final class Traits {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"\n]*\"|-?\\d+|[\\p{L}\\p{N}_']+|[:<>!]=|\\S");

  /** What nearly every program has. */
  private static final Set<String> FILLER =
      Set.of(":=", ";", "(", ")", "skip", "then", "else", "end", "do", "done");

  private static final Set<String> COMPARISONS =
      Set.of("=", "!=", "<", "<=", ">", ">=", "true", "false");

  /** Begins the word that stands for a literal's sign and size. */
  private static final String NUMBER = "#";

  private Traits() {}

  /**
   * The keywords and operators. Comparisons are left out beside a connective, as any that has the
   * right truth value would do there.
   */
  public static Set<String> gist(Program program) {
    Set<String> gist = new TreeSet<>(words(program));
    gist.removeIf(word -> word.startsWith(NUMBER));
    if (gist.contains("and") || gist.contains("or")) {
      gist.removeAll(COMPARISONS);
    }
    return gist;
  }

  /**
   * The keywords, operators and kinds of literal, and each pair of them that follow one another.
   */
  public static Set<String> pairs(Program program) {
    List<String> words = words(program);
    Set<String> pairs = new TreeSet<>(words);
    for (int i = 1; i < words.size(); i++) {
      pairs.add(words.get(i - 1) + " " + words.get(i));
    }
    return pairs;
  }

  private static List<String> words(Program program) {
    return TOKEN
        .matcher(program.source().text())
        .results()
        .map(token -> token.group())
        .filter(word -> !FILLER.contains(word) && !program.variables().contains(word))
        .filter(word -> word.charAt(0) != '"')
        .map(word -> word.matches("-?\\d+") ? kindOf(word) : word)
        .toList();
  }

  /** Eight digits make one step in size, so that 2^32, 2^53 and 2^64 are not all alike. */
  private static String kindOf(String literal) {
    return NUMBER + (literal.startsWith("-") ? "-" : "") + Math.min(literal.length() / 8, 3);
  }
}
