package imp.difftest.suite;

import imp.frontend.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a run of a script shows.
 *
 * @param warnings each as {@code line:column: message}
 * @param error the first line of standard error that is no warning, after the file's name
 */
public record Expectation(
    List<String> output, List<String> warnings, Optional<String> error, int exitCode) {
  private static final Pattern WARNING = Pattern.compile("(\\d+:\\d+|imp): warning: (.*)");

  /** What {@code imp run} showed of the file of that name. */
  public static Expectation seen(String name, String out, String err, int exitCode) {
    List<String> warnings = new ArrayList<>();
    List<String> messages = err.lines().toList();
    String prefix = SafeText.of(name) + ":";
    int next = 0;
    while (next < messages.size()) {
      boolean isPlaced = messages.get(next).startsWith(prefix);
      String message = messages.get(next).substring(isPlaced ? prefix.length() : 0);
      Matcher warning = WARNING.matcher(message);
      if (!warning.matches()) {
        return new Expectation(out.lines().toList(), warnings, Optional.of(message), exitCode);
      }
      warnings.add(warning.group(1) + ": " + warning.group(2));
      // A warning with a position is followed by the source line and a caret.
      next += isPlaced ? 3 : 1;
    }
    return new Expectation(out.lines().toList(), warnings, Optional.empty(), exitCode);
  }

  /** The first way in which a run differs from this. */
  public Optional<String> departure(Expectation seen) {
    return differ("the error", error.stream().toList(), seen.error.stream().toList())
        .or(() -> differ("warning #", warnings, seen.warnings))
        .or(() -> differ("line # of the output", output, seen.output))
        .or(
            () ->
                Optional.of("the exit code is " + seen.exitCode + ", expected " + exitCode)
                    .filter(detail -> seen.exitCode != exitCode));
  }

  /** The comments that say this. There is at least one, so that the script checks something. */
  List<String> comments() {
    List<String> lines = new ArrayList<>();
    warnings.forEach(warning -> lines.add("// warning: " + warning));
    output.forEach(line -> lines.add(line.isEmpty() ? "// expect:" : "// expect: " + line));
    error.ifPresent(message -> lines.add("// error: " + message));
    if (exitCode != 0 || lines.isEmpty()) {
      lines.add("// exit: " + exitCode);
    }
    return lines;
  }

  private static Optional<String> differ(String what, List<String> expected, List<String> seen) {
    return IntStream.range(0, Math.max(expected.size(), seen.size()))
        .filter(
            i -> i >= expected.size() || i >= seen.size() || !matches(expected.get(i), seen.get(i)))
        .mapToObj(
            i ->
                what.replace("#", Integer.toString(i + 1))
                    + " is "
                    + shown(seen, i)
                    + ", expected "
                    + shown(expected, i))
        .findFirst();
  }

  /** An editor or a web page may have added spaces to a comment, or made them non-breaking. */
  private static boolean matches(String expected, String seen) {
    return expected.equals(seen) || expected.replace('\u00a0', ' ').stripTrailing().equals(seen);
  }

  private static String shown(List<String> lines, int i) {
    return i < lines.size() ? "'" + SafeText.of(SafeText.cut(lines.get(i), 200)) + "'" : "nothing";
  }
}
