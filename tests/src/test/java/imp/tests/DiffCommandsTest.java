package imp.tests;

import static imp.tests.Result.imp;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code imp diff}, {@code fuzz} and {@code reduce}, with shell commands as other people's engines.
 */
@Timeout(300)
class DiffCommandsTest {
  private static Result against(String option, String command, String program, String... more) {
    return imp(
        Stream.concat(Stream.of("diff", "-e", program, option, command), Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void runsThatStopEarlyAreComparedToo() {
    Result result =
        imp("7", List.of("diff", "-e", "read x; while true do x := x * x done", "--fuel", "5"));
    assertThat(result.exitCode()).isZero();
    assertThat(result.out())
        .containsPattern("jit -O1 +hit-limit \\(fuel at 1:9\\) +same")
        .endsWith("all 22 runs agree\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = -3",
        "x=-3",
        " x |-> -3",
        "x → -3",
        "<T>\\nx = -3\\r\\ny = 0\\n</T>",
        "Final state:\\nx: -3\\nsteps: 2",
        "y = 0, x = -3",
        "x = -3; y = 0;",
        "{'x': -3, 'y': 0}",
        "{x=-3, y=0}",
        "{\\n\"x\":\\n-3}",
        "{\"outcome\":\"terminated\",\"state\":{\"x\":\"-3\"}}"
      })
  void everyNotationForAStateIsRead(String state, @TempDir Path temp) throws IOException {
    Path file = Files.writeString(temp.resolve("state"), state.translateEscapes());
    assertThat(against("--against", "cat " + file + " # {}", "x := -3; y := 0").exitCode())
        .isZero();
    assertThat(against("--against", "cat " + file + " # {}", "x := -3; y := 1").out())
        .contains("DIFFERS: y = 0, expected 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      echo boom >&2; exit 9 # {} | crashed with exit code 9: boom
      echo hello # {} | unreadable output: expected 'name = integer' but found 'hello'
      echo x = 1.0 # {} | unreadable output: expected 'name = integer' but found 'x = 1.0'
      yes # {} | unreadable output: over 64 MiB
      """)
  void failuresAreReportedAsWhatTheyAre(String command, String report) {
    Result result = against("--against", command, "x := 1");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out()).contains(report);
  }

  @Test
  void theUsersEngineComesFirstAndOurInternalsAreLeftOut() {
    assertThat(against("--against", "mine=echo x = 1 # {}", "x := 1").out())
        .containsPattern("^engine .*\nmine +terminated +same\n")
        .doesNotContain("auto/", "-O1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "V=1 sh -c 'echo x = $V' # {}",
        "f={}; sed 's/:=/=/' $f",
        "LC_ALL=C sed 's/:=/=/' {}"
      })
  void anAssignmentOfTheShellIsNoName(String command) {
    assertThat(against("--against", command, "x := 1").out())
        .containsPattern("against +terminated +same");
  }

  @Test
  void aWrongValueIsNotReducedToAComplaint() {
    String engine = "grep -q 'y :=' {} && echo x = 0 || echo 'Parse error' >&2";
    assertThat(imp("reduce", "-e", "x := 5; y := 2; z := 3", "--against", engine).out())
        .contains("y := ")
        .doesNotContain("it said");
  }

  @Test
  void aHungCommandIsEndedWithItsChildren(@TempDir Path temp) throws Exception {
    Path pid = temp.resolve("pid");
    assertThat(
            against(
                    "--against",
                    "sleep 600 & echo $! > " + pid + "; wait # {}",
                    "x := 1",
                    "--timeout=2")
                .out())
        .contains("hung: did not end in 2 s");
    Processes.awaitEnd(Files.readString(pid));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sed 's/:=/=/; s/;//' {}",
        "sed 's/:=/=/; s/;//' \"{}\"",
        "sed 's/:=/=/; s/;//' < '{}'"
      })
  void theProgramThatIsSentSetsItsOwnInputs(String command) {
    assertThat(against("--against", command, "y := 2", "x=5").out())
        .containsPattern("against +terminated +same");
  }

  @Test
  void programsThatDoNotTerminateNormallyAreNotSent() {
    Result result = against("--against", "exit 1 # {}", "x := 1 / 0");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out()).contains("not compared: the program does not terminate normally");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      read x; y := x | the program reads or chooses
      x := 1 or x := 2 | the program reads or chooses
      x := 1 / 0 | the program does not terminate normally
      while true do skip done | the program does not terminate normally
      """)
  void anEngineThatNeverRanIsNoPass(String program, String why) {
    List<String> words = List.of("-e", program, "--fuel=9", "--against", "false {}");
    String line = "--against 'false {}' never ran: " + why + "\n";
    Result diff = imp("5", Stream.concat(Stream.of("diff"), words.stream()).toList());
    assertThat(diff.exitCode()).isEqualTo(2);
    assertThat(diff.out()).endsWith("\n" + line).doesNotContain("agree");
    assertThat(imp("5", Stream.concat(Stream.of("reduce"), words.stream()).toList()))
        .isEqualTo(new Result(2, "", "imp: " + line));
  }

  @Test
  void eachEngineHasToRunAndADisagreementCountsForMore(@TempDir Path temp) throws IOException {
    String code = Files.writeString(temp.resolve("p.stk"), "LOADI 4\nSTORE x").toString();
    String line = "\n--against 'false {}' never ran: stack code has no source\n";
    Result right = imp("diff", code, "--against=false {}", "--against-vm=echo x = 4 # {}");
    assertThat(right.exitCode()).isEqualTo(2);
    assertThat(right.out()).endsWith(line);
    Result wrong = imp("diff", code, "--against=false {}", "--against-vm=echo x = 5 # {}");
    assertThat(wrong.exitCode()).isEqualTo(1);
    assertThat(wrong.out()).endsWith("runs disagree" + line);
  }

  @Test
  void aCampaignPassesOnlyIfEachEngineRan() {
    String compiler =
        "--against-compiler='%s/bin/java' -cp '%s' imp.cli.Main compile {}"
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path"));
    Result ran = imp("fuzz", "--count=3", "--features=core", compiler);
    assertThat(ran.exitCode()).isZero();
    assertThat(ran.out()).endsWith("\nno disagreement (seed 0)\n");
    Result idle = imp("fuzz", "--count=20", "--form=stack", "--against=echo x = 1 # {}");
    assertThat(idle.exitCode()).isEqualTo(2);
    assertThat(idle.out())
        .containsPattern(
            "\n--against 'echo x = 1 # \\{}' never ran: stack code has no source.*\n\\z")
        .doesNotContain("no disagreement");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run() { sed 's/:=/=/' {}; }; run",
        "set -- a b; sed 's/:=/=/' {}",
        "shift; sed 's/:=/=/' < \"{}\"",
        "env | grep -F {} || sed 's/:=/=/' {}",
        "cat; true & wait; sed 's/:=/=/' \"$1\" # {}"
      })
  void theFileIsFoundAnywhereInTheCommandAndIsNotExported(String command) {
    assertThat(against("--against", command, "y := 2").out())
        .containsPattern("against +terminated +same");
  }

  @Test
  void aChildInTheBackgroundEndsWithItsCommand(@TempDir Path temp) throws Exception {
    Path pid = temp.resolve("pid");
    assertThat(against("--against", "(sleep 600 & echo $! > " + pid + ") # {}", "skip").exitCode())
        .isZero();
    Processes.awaitEnd(Files.readString(pid));
  }

  @Test
  void aSignalThatOnlyTheCommandGetsIsACrash() {
    assertThat(against("--against", "kill $$ # {}", "skip").out())
        .contains("crashed with exit code 143: no message\n");
  }

  @Test
  void aLongComplaintIsCutBetweenCharacters(@TempDir Path temp) throws IOException {
    String start = "x".repeat(199) + "\uD83D\uDE00";
    Path file = Files.writeString(temp.resolve("complaint"), start + "rest");
    assertThat(against("--against", "cat " + file + " >&2; false {}", "skip").out())
        .contains(": " + start + "\n");
  }

  @Test
  void aMachineGetsStackCodeAndACompilersCodeIsRun() {
    assertThat(against("--against-vm", "sed -n 's/LOADI/x =/p' {}", "x := 4").exitCode()).isZero();
    assertThat(
            against("--against-compiler", "printf 'LOADI 4\\nSTORE x' # {}", "x := 4").exitCode())
        .isZero();
    assertThat(against("--against-compiler", "printf 'LOADI 5\\nSTORE x' # {}", "x := 4").out())
        .contains("x = 5, expected 4");
    assertThat(against("--against-compiler", "echo ADD # {}", "x := 4").out())
        .contains("pops an empty stack");
    assertThat(against("--against-compiler", "echo JMP -1 # {}", "x := 4", "--fuel=9").out())
        .contains("the compiled code hit-limit");
  }

  @Test
  void aCommandThatCannotRunIsBadInput() {
    assertThat(against("--against", "no-such-interpreter {}", "skip").exitCode()).isEqualTo(2);
    assertThat(against("--against", "true", "skip").err()).contains("needs {}");
  }

  @Test
  void theMistakeInTheExampleIsFoundSavedAndReplayed(@TempDir Path temp) throws IOException {
    String source = Script.ROOT.resolve("examples/mini/MiniImp.java").toString();
    Jvms.javac("-d", temp.toString(), source);
    String command =
        Path.of(System.getProperty("java.home"), "bin", "java")
            + " -XX:TieredStopAtLevel=1 -cp "
            + temp
            + " MiniImp {}";
    Path out = temp.resolve("it's found");
    assertThat(
            imp("fuzz", "--features=core,arith", "--against", command, "--out", out.toString())
                .exitCode())
        .isEqualTo(1);
    try (Stream<Path> files = Files.list(out)) {
      Path saved = files.findFirst().orElseThrow();
      assertThat(saved)
          .content()
          .contains("// replay: imp diff ")
          .containsPattern("-\\d(.|\n)* (div|mod) | (div|mod) -");
      assertThat(imp("diff", saved.toString(), "--against", command).exitCode()).isEqualTo(1);
      assertThat(imp("diff", saved.toString()).exitCode()).isZero();
    }
  }

  @Test
  void reduceKeepsOnlyWhatTheDisagreementNeeds() {
    Result result =
        imp(
            "reduce",
            "-e",
            "a := 1; while a < 9 do a := a + 1; b := a * 3 done; c := 5",
            "--against",
            "grep -q '[*]' {} && exit 1; true");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out()).endsWith("\nb := 0 * 0\n");
  }

  @Test
  void benchTimesEachEngineAndChecksThatTheyAgree() {
    Result result =
        imp("bench", "-e", "while i < n do i := i + 1 done", "n=1000", "--runs=3", "--json");
    assertThat(result.exitCode()).isZero();
    assertThat(result.out())
        .startsWith("{\"agree\":true,\"outcome\":\"terminated\",\"baseline\":\"interp\"")
        .containsPattern("\"jit\",\"compileMs\":.*\"runs\":3,\"speedUp\":");
    assertThat(imp("bench", "-e", "diverge", "--timeout=0.05").exitCode()).isEqualTo(3);
  }

  @Test
  void aReproducerBringsItsOwnInputsAndLimits() {
    String file = Script.ROOT.resolve("tests/reproducers/format-1.imp").toString();
    assertThat(imp("diff", file).out())
        .containsPattern("interp -O0 +hit-limit \\(fuel at 8:1\\) +same");
    assertThat(imp("diff", file, "n=1").out()).containsPattern("interp -O0 +terminated +same");
  }

  @Test
  void aReproducerKeepsItsHeaderWhenItsSpacesAreNonBreaking() {
    String text =
        "// imp reproducer, format 1\n// input: n=3 --show=x\n// stdin: 4 5\nread x; read y; assert x + y + n = 12";
    assertThat(imp("diff", "-e", text.replace(' ', '\u00a0')).out())
        .contains("terminated")
        .doesNotContain("went-wrong");
  }
}
