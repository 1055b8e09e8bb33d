package imp.tests;

import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.ForBounds;
import imp.frontend.parser.OpenBodies;
import imp.frontend.text.Source;
import imp.semantics.run.Limits;
import imp.semantics.variant.ArithmeticVariant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file of the corpus or of the examples, for tests that use its program in ways of their own. */
record Script(Path path, String text) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** The corpus and the examples. */
  static List<Script> all() throws IOException {
    List<Script> scripts = new ArrayList<>();
    for (String directory : List.of("tests/corpus", "examples")) {
      try (Stream<Path> paths = Files.walk(ROOT.resolve(directory))) {
        for (Path path :
            paths.filter(p -> p.toString().matches(".*\\.(imp|stk|fun)")).sorted().toList()) {
          scripts.add(new Script(path, Files.readString(path)));
        }
      }
    }
    return scripts;
  }

  List<String> lines(String label) {
    Matcher matcher = Pattern.compile("^// " + label + ": ?(.*)$", Pattern.MULTILINE).matcher(text);
    return matcher.results().map(result -> result.group(1)).toList();
  }

  List<String> arguments() {
    return lines("input").stream().flatMap(line -> Stream.of(line.split(" +"))).toList();
  }

  /** The program with plain arithmetic. */
  Program program() {
    OpenBodies bodies = arguments().contains("greedy") ? OpenBodies.GREEDY : OpenBodies.CHECKED;
    ForBounds bounds =
        Stream.of(ForBounds.values())
            .filter(value -> arguments().contains(value.toString()))
            .findFirst()
            .orElse(ForBounds.UNSTATED);
    return ProgramReader.read(
        new Source(toString(), text),
        new SourceOptions(
            new Conventions(bodies, bounds),
            ArithmeticVariant.PLAIN,
            Limits.DEFAULT_MAX_BITS,
            arguments().contains("--check")));
  }

  int exitCode() {
    return lines("exit").stream().mapToInt(Integer::parseInt).findFirst().orElse(0);
  }

  @Override
  public String toString() {
    return ROOT.relativize(path).toString();
  }
}
