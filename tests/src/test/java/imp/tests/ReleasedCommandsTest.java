package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the command lines of each release. It knows nothing of the inside. */
class ReleasedCommandsTest {
  private static final String FILES = "files/";

  static List<Path> transcripts() throws IOException {
    List<Path> transcripts = new ArrayList<>();
    for (Path release : Releases.all()) {
      transcripts.addAll(Releases.list(release.resolve("commands")));
    }
    return transcripts;
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void commandsAnswerAsTheyDidInTheRelease(Path transcript, @TempDir Path copy) throws Exception {
    for (Path file : Releases.list(transcript.getParent().resolveSibling("files"))) {
      Files.copy(file, copy.resolve(file.getFileName()));
    }
    SoftAssertions softly = new SoftAssertions();
    for (Transcript entry : Transcript.parse(Files.readString(transcript))) {
      Result actual = replay(entry, copy + File.separator);
      if (!entry.accepts(actual)) {
        softly.fail(
            "%s: %s%nexpected %s%nbut was %s",
            transcript, entry.command(), entry.expected(), actual);
      }
    }
    softly.assertAll();
  }

  @Test
  void onlyWildcardsAndNewRemarksMayDiffer() {
    Transcript entry =
        Transcript.parse("$ imp\n1 a = …\n1 …\n1 end\n2 imp: warning: old\nexit 1\n").get(0);
    String out = "a = 1\nend\n";
    String old = "imp: warning: old\n";
    String added = "f:1:2: warning: new\nxy\n ^\n";
    assertThat(
            List.of(
                new Result(1, out, old),
                new Result(1, "a = 2\nb\nc\nend\n", old),
                new Result(1, out, added + old + "imp: note: new\n")))
        .allMatch(entry::accepts);
    assertThat(
            List.of(
                new Result(0, out, old),
                new Result(1, "b = 1\nend\n", old),
                new Result(1, "a = 1\nthe end\n", old),
                new Result(1, out + "more\n", old),
                new Result(1, out, added),
                new Result(1, out, old + "f:1:2: an error\nxy\n ^\n")))
        .noneMatch(entry::accepts);
  }

  /** Runs a command with {@code folder} in the place of {@code files/}. */
  private static Result replay(Transcript entry, String folder) throws Exception {
    List<String> words =
        entry.words().stream()
            .map(word -> word.startsWith(FILES) ? folder + word.substring(FILES.length()) : word)
            .toList();
    int redirect = words.indexOf(">");
    List<String> args = words.subList(1, redirect < 0 ? words.size() : redirect);
    Result result =
        switch (words.get(0)) {
          case "imp" -> Result.imp(entry.stdin(), args);
          case "java" -> Jvms.java(entry.stdin(), args.toArray(String[]::new));
          default -> throw new IllegalArgumentException(entry.command());
        };
    if (redirect >= 0) {
      Files.writeString(Path.of(words.get(redirect + 1)), result.out());
    }
    return new Result(
        result.exitCode(),
        redirect < 0 ? result.out().replace(folder, FILES) : "",
        result.err().replace(folder, FILES));
  }
}
