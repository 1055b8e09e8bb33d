package imp.difftest.suite;

import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program whose comments say what running it does.
 *
 * <pre>
 * // input: n=5 --fuel 100          arguments of imp run
 * // stdin: 1 2 3                   a line of standard input
 * // expect: n = 5                  a line of standard output
 * // error: 2:6: division by zero   the first line of standard error, after the file's name
 * // warning: 1:8: '--' is two      a warning, which comes before any error
 * // exit: 1                        the exit code, if it is not 0
 * </pre>
 */
public record Script(Source source) {
  private static final Pattern EXPECTATION =
      Pattern.compile("\\h*//\\h?(expect|error|warning|exit):.*");

  public List<String> arguments() {
    return lines("input").stream()
        .flatMap(line -> Stream.of(line.split("[\\s\\h]+")))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public String stdin() {
    return String.join("\n", lines("stdin")).replace('\u00a0', ' ');
  }

  /**
   * What the script says of its run, if it says anything.
   *
   * @throws SourceException if it says something that no run could do
   */
  public Optional<Expectation> expectation() {
    if (source.text().lines().noneMatch(EXPECTATION.asMatchPredicate())) {
      return Optional.empty();
    }
    List<String> errors = lines("error");
    List<String> exits = lines("exit");
    if (errors.size() > 1) {
      throw new SourceException(source.text().lastIndexOf("error:"), "a run has only one error");
    } else if (exits.size() > 1
        || !exits.stream().allMatch(code -> code.matches("\\h*\\d{1,3}\\h*"))) {
      throw new SourceException(source.text().lastIndexOf("exit:"), "expected one exit code");
    }
    return Optional.of(
        new Expectation(
            lines("expect"),
            lines("warning"),
            errors.stream().findFirst(),
            exits.stream().mapToInt(code -> Integer.parseInt(code.replaceAll("\\h", ""))).sum()));
  }

  /** The text with other expectations, which stand where the first of the old ones did, or last. */
  public String expecting(Expectation expectation) {
    List<String> lines = new ArrayList<>(source.text().lines().toList());
    long before = lines.stream().takeWhile(EXPECTATION.asMatchPredicate().negate()).count();
    lines.removeIf(EXPECTATION.asMatchPredicate());
    lines.addAll((int) before, expectation.comments());
    return String.join("\n", lines) + "\n";
  }

  /** The program without its lines of comment, which would give the answers away. */
  public Source withoutComments() {
    return new Source(
        source.name(),
        source
            .text()
            .lines()
            .filter(line -> !line.stripLeading().startsWith("//") || line.contains("*/"))
            .collect(Collectors.joining("\n", "", "\n")));
  }

  private List<String> lines(String label) {
    return Pattern.compile(
            "^\\h*//\\h?" + label + ":\\h?(.*)$", Pattern.MULTILINE | Pattern.UNIX_LINES)
        .matcher(source.text())
        .results()
        .map(result -> result.group(1))
        .toList();
  }
}
