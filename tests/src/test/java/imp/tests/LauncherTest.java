package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.run.ExitCode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code ./imp} as a user does. */
@Timeout(600)
class LauncherTest {
  private static final String IMP = Script.ROOT.resolve("imp").toString();

  @BeforeAll
  static void buildsOnFirstUseWithNothingOnStandardOutput() throws Exception {
    Process process =
        new ProcessBuilder(IMP, "run", "-e", "x := 1")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(Result.of(process)).isEqualTo(new Result(0, "x = 1\n", ""));
  }

  @Test
  void worksThroughALinkFromAnotherDirectoryInAnyLocale(@TempDir Path temp) throws Exception {
    Path directory = Files.createDirectory(temp.resolve("a b"));
    Files.createSymbolicLink(directory.resolve("link"), directory.relativize(Path.of(IMP)));
    Files.writeString(directory.resolve("p.imp"), "größe := n + 1");
    ProcessBuilder builder =
        new ProcessBuilder("./link", "run", "p.imp", "n=1").directory(directory.toFile());
    builder.environment().put("LC_ALL", "C");
    assertThat(Result.of(builder.start())).isEqualTo(new Result(0, "größe = 2\nn = 1\n", ""));
  }

  @Test
  void saysWhenJavaIsMissing(@TempDir Path empty) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(IMP, "--help");
    builder.environment().put("JAVA_HOME", empty.toString());
    Result result = Result.of(builder.start());
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("a JDK, version 17 or later, is needed");
  }

  @Test
  void aSignalStopsTheRunAndShowsTheState() throws Exception {
    Process process = new ProcessBuilder(IMP, "run", "-e", "x := 5; print 1; diverge").start();
    assertThat(process.getInputStream().readNBytes(2)).asString().isEqualTo("1\n");
    process.toHandle().destroy();
    Result result = Result.of(process);
    assertThat(result.out()).isEqualTo("x = 5\n");
    assertThat(result.err()).startsWith("<inline>:1:18: interrupted");
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() throws Exception {
    Process process = new ProcessBuilder(IMP, "run", "-e", "while true do print 1 done").start();
    process.getInputStream().close();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
    assertThat(process.waitFor()).isEqualTo(ExitCode.CLOSED_PIPE);
  }
}
