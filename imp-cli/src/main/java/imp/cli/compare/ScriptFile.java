package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.OutputFiles;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.difftest.compare.TestCase;
import imp.difftest.suite.Expectation;
import imp.difftest.suite.Script;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.frontend.text.SourceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A script that has been read from a file.
 *
 * @param program absent if the text is no program, as in a test of an error message
 */
record ScriptFile(Script script, Optional<Expectation> expectation, Optional<Program> program) {
  private static final Pattern EXTENSION = Pattern.compile("(?is)[^.].*\\.(imp|stk|fun)");

  /** The files that are named, and the scripts under the directories that are, in order. */
  static List<ScriptFile> under(List<Path> paths, Terminal terminal) {
    Set<Path> files = new LinkedHashSet<>();
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        files.add(path);
        continue;
      }
      try (Stream<Path> walk = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
        List<Path> found =
            walk.filter(Files::isRegularFile)
                .filter(file -> EXTENSION.matcher(file.getFileName().toString()).matches())
                .sorted()
                .toList();
        if (found.isEmpty()) {
          throw Failure.badInput(path + ": holds no .imp, .stk or .fun file");
        }
        files.addAll(found);
      } catch (IOException e) {
        throw Failure.ofFile(path.toString(), e);
      }
    }
    return files.stream().map(file -> read(file.toString(), terminal)).toList();
  }

  static ScriptFile read(String name, Terminal terminal) {
    if (name.equals("-")) {
      throw Failure.badInput("a script must be a file, and not standard input");
    }
    Script script = new Script(SourceFiles.read(name, terminal));
    try {
      return new ScriptFile(script, script.expectation(), program(script));
    } catch (SourceException e) {
      throw Failure.at(script.source(), e);
    }
  }

  String name() {
    return script.source().name();
  }

  /** A text that is no program is refused alike by the engines that take any kind of text. */
  boolean suits(EngineKind engine) {
    return program.map(read -> Engines.canRun(read, engine)).orElse(!engine.needsSource());
  }

  /** The options that make {@code imp run} use the reference engine. */
  List<String> onOracle() {
    EngineKind oracle =
        Stream.of(EngineKind.BIGSTEP, EngineKind.SMALLSTEP, EngineKind.MACHINE)
            .filter(this::suits)
            .findFirst()
            .orElseThrow();
    return List.of("--engine=" + oracle, "-O0");
  }

  /**
   * The case for another engine, which gets no lines of comment.
   *
   * @throws Failure if the script is no program, or has options that only {@code imp run} takes
   */
  TestCase testCase() {
    return CaseOptions.ofScript(script);
  }

  /** Writes a new text in UTF-8, with the line ends that the file has. */
  void replace(String text) {
    Path path = Path.of(name());
    try {
      boolean hasReturns =
          new String(Files.readAllBytes(path), StandardCharsets.ISO_8859_1).contains("\r\n");
      OutputFiles.replace(
          path, (hasReturns ? text.replace("\n", "\r\n") : text).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw Failure.ofFile(name(), e);
    }
  }

  private static Optional<Program> program(Script script) {
    try {
      return Optional.of(CaseOptions.programOf(script));
    } catch (Failure notAProgram) {
      return Optional.empty();
    }
  }
}
