package imp.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command line with its input and with what a release answered. CONTRIBUTING.md gives the format.
 */
record Transcript(String command, String stdin, Result expected) {
  private static final String ANY = "…";
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern ENTRY =
      Pattern.compile("\\$ (.+)\n((?:[012](?: .*)?\n)*)exit (\\d+)\n?");

  /** A warning or a note: its heading, and its source line and caret if it has them. */
  private static final Pattern REMARK =
      Pattern.compile("(?m)^(\\S+: (?:warning|note): .*\n)(?:.*\n[ \t]*\\^\n)?");

  static List<Transcript> parse(String text) {
    List<Transcript> entries = new ArrayList<>();
    for (String block : text.split("\n\n", -1)) {
      Matcher entry = ENTRY.matcher(block);
      if (!entry.matches()) {
        throw new IllegalArgumentException("not an entry of a transcript: " + block);
      }
      String lines = entry.group(2);
      Result expected =
          new Result(Integer.parseInt(entry.group(3)), stream(lines, "1"), stream(lines, "2"));
      entries.add(new Transcript(entry.group(1), stream(lines, "0"), expected));
    }
    return entries;
  }

  /** The command's words, without their quotes. */
  List<String> words() {
    return WORD.matcher(command)
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toList();
  }

  boolean accepts(Result actual) {
    return actual.exitCode() == expected.exitCode()
        && matches(expected.out(), actual.out())
        && matches(expected.err(), actual.err());
  }

  private static boolean matches(String expected, String actual) {
    String withoutNewRemarks =
        REMARK
            .matcher(actual)
            .replaceAll(
                remark ->
                    expected.contains(remark.group(1))
                        ? Matcher.quoteReplacement(remark.group())
                        : "");
    return withoutNewRemarks.matches(
        expected.lines().map(Transcript::pattern).collect(Collectors.joining()));
  }

  private static String pattern(String line) {
    return line.equals(ANY)
        ? "(?s:.*\n)?"
        : Stream.of(line.split(ANY, -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*", "", "\n"));
  }

  private static String stream(String lines, String number) {
    return lines
        .lines()
        .filter(line -> line.startsWith(number))
        .map(line -> line.substring(Math.min(2, line.length())) + "\n")
        .collect(Collectors.joining());
  }
}
