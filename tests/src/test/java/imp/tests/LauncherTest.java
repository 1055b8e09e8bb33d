package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import imp.semantics.run.ExitCode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void aClosedPipeIsRecognisedInGermanByTheLauncherAndByAJar(@TempDir Path temp) throws Exception {
    String german = "export LOCPATH=\"$PWD\" LC_ALL=de_DE.ISO-8859-1 LANGUAGE=de; ";
    Result message =
        sh(temp, "localedef -i de_DE -f ISO-8859-1 ./de_DE.ISO-8859-1; " + german + "cat absent");
    assumeTrue(message.err().contains("nicht gefunden"), "this system has no German messages");
    String script =
        """
        echo 'while true do print 1 done' > p.imp
        "$1" compile p.imp --jar p.jar
        { "$1" run p.imp || echo $? >&2; } | head -n 1
        { "$JAVA_HOME/bin/java" -jar p.jar || echo $? >&2; } | head -n 1
        """;
    assertThat(sh(temp, german + script)).isEqualTo(new Result(0, "1\n1\n", "141\n141\n"));
    assertThat(sh(temp, german + "\"$1\" run p.imp > /dev/full").exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"unset LC_ALL, unset", "export LC_ALL=POSIX, POSIX"})
  void anotherEngineGetsTheCallersLocale(String setting, String seen, @TempDir Path temp)
      throws Exception {
    sh(temp, setting + "; LANG=C \"$1\" diff -e skip --against 'echo ${LC_ALL-unset} > seen # {}'");
    assertThat(temp.resolve("seen")).hasContent(seen);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fuzz --jobs 1", "diff -e skip", "reduce -e skip"})
  void aComparisonThatTimeoutStopsNeitherBlamesNorPasses(String command, @TempDir Path temp)
      throws Exception {
    assumeTrue(sh(temp, "command -v timeout").exitCode() == 0, "this system has no timeout");
    Process timeout = Processes.shell(temp, "exec timeout 600 " + waiting(command), IMP).start();
    String child = Processes.awaitLine(temp.resolve("pid"));
    // It passes the signal on to its whole process group, as it does when the time is up.
    timeout.toHandle().destroy();
    assertInterrupted(Result.of(timeout));
    Processes.awaitEnd(child);
  }

  @Test
  void anEngineIsNotBlamedForASignalThatWeGetToo(@TempDir Path temp) throws Exception {
    assertInterrupted(sh(temp, "IMP=$$ exec \"$1\" fuzz --jobs 1 --against 'kill $IMP $$ # {}'"));
  }

  @Test
  void anEnginesChildrenEndEvenIfWeAreKilled(@TempDir Path temp) throws Exception {
    ProcessBuilder builder = Processes.shell(temp, "exec " + waiting("diff -e skip"), IMP);
    builder.environment().put("IMP_JAVA_OPTS", "-Djava.io.tmpdir=.");
    Process process = builder.start();
    String child = Processes.awaitLine(temp.resolve("pid"));
    process.toHandle().destroyForcibly();
    assertThat(process.waitFor()).isEqualTo(137);
    Processes.awaitEnd(child);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "IMP_JAVA_OPTS"})
  void theUsersCollectorIsTheOnlyOne(String variable, @TempDir Path temp) throws Exception {
    Result result = sh(temp, variable + "=-XX:+UseSerialGC \"$1\" fuzz --count 1");
    assertThat(result.exitCode()).isZero();
    assertThat(result.out()).endsWith("no disagreement (seed 0)\n");
  }

  @ParameterizedTest
  @CsvSource({
    "IMP_JAVA_OPTS, -Dunrelated, UseSerialGC",
    "IMP_JAVA_OPTS, -Xmx64m, UseSerialGC",
    "JAVA_TOOL_OPTIONS, -Xmn4m, UseSerialGC",
    "IMP_JAVA_OPTS, -XX:+UseParallelGC, UseParallelGC",
    "JDK_JAVA_OPTIONS, -XX:+UseG1GC, UseG1GC",
    "_JAVA_OPTIONS, -XX:+UseG1GC, UseG1GC"
  })
  void aRunLeavesTheCollectorToACallerWhoChooses(
      String variable, String option, String collector, @TempDir Path temp) throws Exception {
    Result result =
        sh(temp, variable + "='-XX:+PrintCommandLineFlags " + option + "' \"$1\" run -e 'x := 1'");
    assertThat(result.out()).contains("-XX:+" + collector).endsWith("x = 1\n");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, fuzz",
    "JDK_JAVA_OPTIONS, diff -e skip",
    "_JAVA_OPTIONS, reduce -e skip",
    "IMP_JAVA_OPTS, fuzz"
  })
  void aJavaThatCannotStartIsNoDisagreement(String variable, String command, @TempDir Path temp)
      throws Exception {
    Result result = sh(temp, variable + "=-XX:+NoSuchOption \"$1\" " + command);
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("NoSuchOption", "imp: Java cannot start");
  }

  /** Runs a script in which {@code $1} is the launcher. */
  private static Result sh(Path directory, String script) throws Exception {
    return Result.of(Processes.shell(directory, script, IMP).start());
  }

  /** The command against an engine that writes the number of its child to a file, and waits. */
  private static String waiting(String command) {
    return "\"$1\" " + command + " --timeout 900 --against 'sleep 900 & echo $! > pid; wait # {}'";
  }

  private static void assertInterrupted(Result result) {
    assertThat(result.exitCode()).isNotIn(0, 1);
    assertThat(result.out() + result.err())
        .contains("interrupted before the comparison was complete\n")
        .doesNotContain("agree", "crashed");
  }
}
