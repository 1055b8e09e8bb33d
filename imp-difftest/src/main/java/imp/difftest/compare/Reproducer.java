package imp.difftest.compare;

import imp.frontend.text.Names;
import imp.frontend.text.SourceException;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.Limits;
import imp.semantics.value.ValueText;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The file that a finding is saved as: the program, under comments that hold the rest of its case.
 *
 * @param arguments the words of the {@code input} lines, which are arguments for {@code imp run}
 */
public record Reproducer(List<String> arguments, String stdin) {
  private static final String MARK = "// imp reproducer, format ";
  private static final String FORMAT = "1";
  private static final String INPUT = "// input: ";
  private static final String STDIN = "// stdin: ";

  /** The text of the file. */
  public static String write(Finding finding, String replay) {
    TestCase test = finding.test();
    StringJoiner arguments = new StringJoiner(" ");
    Optional<FuncSignature> func = test.program().funcSignature();
    func.ifPresent(unused -> arguments.add("--lang=func"));
    test.inputs()
        .show(
            func.map(signature -> signature.inputs().keySet())
                .orElse(test.inputs().values().keySet()))
        .forEach((name, value) -> arguments.add(name + "=" + ValueText.of(value).replace(" ", "")));
    arguments
        .add("--fuel=" + test.limits().fuel())
        .add("--max-bits=" + test.limits().maxBits())
        .add("--seed=" + test.seed());
    // A limit at its default is left out, so that a version without that limit reads the file.
    if (test.limits().maxDepth() != Limits.DEFAULT_MAX_DEPTH) {
      arguments.add("--max-depth=" + test.limits().maxDepth());
    }
    if (test.limits().maxCells() != Limits.DEFAULT_MAX_CELLS) {
      arguments.add("--max-cells=" + test.limits().maxCells());
    }
    test.shown()
        .ifPresent(
            names ->
                arguments.add(
                    "--show="
                        + names.stream().sorted(Names.ORDER).collect(Collectors.joining(","))));
    test.program().options().arguments().forEach(arguments::add);
    return MARK
        + FORMAT
        + "\n"
        + comment("// found: ", finding.describe())
        + comment("// replay: ", replay)
        + comment(INPUT, arguments.toString())
        + comment(STDIN, test.stdin())
        + test.program().source().text();
  }

  /**
   * The header of a text, if the text is a reproducer.
   *
   * @throws SourceException if it is in a format that this version does not know
   */
  public static Optional<Reproducer> read(String text) {
    if (!plainSpaces(text.substring(0, Math.min(text.length(), MARK.length()))).equals(MARK)) {
      return Optional.empty();
    }
    List<String> header =
        text.lines()
            .map(line -> plainSpaces(line).strip())
            .takeWhile(line -> line.isEmpty() || line.startsWith("//"))
            .toList();
    if (!header.get(0).equals(MARK + FORMAT)) {
      throw new SourceException(
          MARK.length(), "this version of imp reads reproducers of format " + FORMAT);
    }
    List<String> arguments =
        values(header, INPUT).flatMap(line -> Stream.of(line.split("\\s+"))).toList();
    return Optional.of(
        new Reproducer(arguments, values(header, STDIN).collect(Collectors.joining("\n"))));
  }

  /** Writes the words as a POSIX shell command in which each stays one word. */
  public static String shellLine(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w./=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** A reproducer that was pasted from a web page may have non-breaking spaces. */
  private static String plainSpaces(String text) {
    return text.replaceAll("\\h", " ");
  }

  private static Stream<String> values(List<String> header, String label) {
    return header.stream()
        .filter(line -> line.startsWith(label))
        .map(line -> line.substring(label.length()).strip());
  }

  /** Each line gets the label, so no text can end the comment. */
  private static String comment(String label, String text) {
    return text.lines().map(line -> label + line + "\n").collect(Collectors.joining());
  }
}
