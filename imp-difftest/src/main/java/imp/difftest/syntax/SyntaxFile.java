package imp.difftest.syntax;

import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text form of a {@link Syntax}: a line {@code key: value} for each difference from ours. */
public final class SyntaxFile {
  private static final String LACKS = "lacks";
  private static final String BRACKETS = "brackets";
  private static final String BODIES = "bodies";
  private static final String IGNORE = "ignore";
  private static final String GREEDY = "greedy";
  private static final Pattern PART = Pattern.compile("\\$\\d");

  private SyntaxFile() {}

  /**
   * Reads a description.
   *
   * @throws SourceException at the first line that is wrong
   */
  public static Syntax read(String text) {
    Syntax syntax = Syntax.USUAL;
    int at = 0;
    for (String written : text.split("\n", -1)) {
      String line = written.replace('\u00a0', ' ').strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        int colon = line.indexOf(':');
        if (colon < 0) {
          throw new SourceException(at, "expected 'key: value', such as 'assign: $1 := $2'");
        }
        syntax =
            apply(syntax, line.substring(0, colon).strip(), line.substring(colon + 1).strip(), at);
      }
      at += written.length() + 1;
    }
    return syntax;
  }

  /** The description that {@link #read} turns into this syntax. */
  public static String write(Syntax syntax) {
    List<String> lines = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    for (Construct construct : Construct.values()) {
      String spelling = syntax.spellings().get(construct);
      if (spelling == null) {
        if (Syntax.USUAL.has(construct)) {
          lacking.add(construct.toString());
        }
      } else if (!spelling.equals(Syntax.USUAL.spellings().get(construct))) {
        lines.add(construct + ": " + spelling.replace("\n", "\\n"));
      }
    }
    if (syntax.brackets() != Syntax.Brackets.NEEDED) {
      lines.add(BRACKETS + ": " + syntax.brackets());
    }
    if (syntax.isGreedy()) {
      lines.add(BODIES + ": " + GREEDY);
    }
    if (!lacking.isEmpty()) {
      lines.add(LACKS + ": " + String.join(" ", lacking));
    }
    syntax.ignored().forEach(pattern -> lines.add(IGNORE + ": " + pattern));
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private static Syntax apply(Syntax syntax, String key, String value, int at) {
    return switch (key) {
      case IGNORE -> syntax.ignoring(value);
      case BRACKETS -> syntax.withBrackets(oneOf(List.of(Syntax.Brackets.values()), value, at));
      case BODIES ->
          syntax.withGreedyBodies(oneOf(List.of("single", GREEDY), value, at).equals(GREEDY));
      case LACKS -> {
        Syntax fewer = syntax;
        for (String word : value.split("[\\s,]+", -1)) {
          fewer = fewer.without(oneOf(List.of(Construct.values()), word, at));
        }
        yield fewer;
      }
      default -> {
        Construct construct = oneOf(List.of(Construct.values()), key, at);
        if (!parts(value).equals(parts(construct.usual()))) {
          throw new SourceException(
              at,
              "'%s' must have the same parts as in '%s'"
                  .formatted(key, construct.usual().replaceAll("\\s+", " ")));
        }
        yield syntax.with(construct, value.replace("\\n", "\n"));
      }
    };
  }

  private static Set<String> parts(String spelling) {
    return PART.matcher(spelling).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  private static <T> T oneOf(List<T> choices, String word, int at) {
    List<String> names = choices.stream().map(Object::toString).toList();
    if (!names.contains(word)) {
      throw new SourceException(
          at, SafeText.quoted(word) + " is not one of " + String.join(", ", names));
    }
    return choices.get(names.indexOf(word));
  }
}
