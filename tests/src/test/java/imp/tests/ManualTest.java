package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each {@code console} block of the manual in a shell, and compares what it shows. A {@code
 * shellsession} block shows measurements, so there the numbers and their spacing may differ.
 */
@Timeout(600)
class ManualTest {
  private static final Pattern BLOCK =
      Pattern.compile("^```(\\w+)\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Script.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md").map(Script.ROOT::resolve),
              docs.filter(path -> path.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static List<String> blocks(String language) throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : pages()) {
      BLOCK
          .matcher(Files.readString(page))
          .results()
          .filter(block -> block.group(1).equals(language))
          .forEach(block -> blocks.add(block.group(2)));
    }
    return blocks;
  }

  static List<String> sessions() throws IOException {
    return blocks("console");
  }

  static List<String> measurements() throws IOException {
    return blocks("shellsession");
  }

  static List<String> programs() throws IOException {
    return blocks("imp");
  }

  @BeforeAll
  static void build() throws Exception {
    assertThat(
            Result.of(
                    new ProcessBuilder(Script.ROOT.resolve("imp").toString(), "--version").start())
                .exitCode())
        .isZero();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sessions")
  void commandsPrintWhatTheManualShows(String session, @TempDir Path temp) throws Exception {
    assertThat(run(session, temp)).as(session).isEqualTo(shown(session));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("measurements")
  void measurementsHaveTheFormThatTheManualShows(String session, @TempDir Path temp)
      throws Exception {
    assertThat(withoutNumbers(run(session, temp)))
        .as(session)
        .isEqualTo(withoutNumbers(shown(session)));
  }

  private static String withoutNumbers(String text) {
    return text.replaceAll("\\d[\\d.,]*( [mµnu]?s\\b)?", "0").replaceAll(" +", " ");
  }

  private static String shown(String session) {
    return session
        .lines()
        .filter(line -> !line.startsWith("$ "))
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }

  private static String run(String session, Path temp) throws Exception {
    String commands =
        session
            .lines()
            .filter(line -> line.startsWith("$ "))
            .map(line -> line.substring(2))
            .collect(Collectors.joining("\n"));
    ProcessBuilder shell =
        new ProcessBuilder(
                "sh",
                "-c",
                "ln -s \"$0/imp\" \"$0/examples\" .\n" + commands + "\nrm imp examples",
                Script.ROOT.toString())
            .directory(temp.toFile())
            .redirectErrorStream(true)
            .redirectInput(new File("/dev/null"));
    shell
        .environment()
        .merge(
            "PATH",
            Path.of(System.getProperty("java.home"), "bin").toString(),
            (path, jdk) -> jdk + File.pathSeparator + path);
    return Result.of(shell.start()).out();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("programs")
  void programsAreRead(String program) {
    assertThat(Result.imp(program, List.of("fmt", "-")).err()).isEmpty();
  }

  @Test
  void linksLeadToFiles() throws IOException {
    for (Path page : pages()) {
      assertThat(
              Pattern.compile("]\\((?!http|#)([^)#]+)").matcher(Files.readString(page)).results())
          .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}
