package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static Result security(String program, String options) {
    return Result.imp(
        program,
        Stream.concat(Stream.of("check", "-", "--security"), Stream.of(options.split(" ")))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"0, x1, yes", "1, x, no", "2, x1, yes", "3, x1, no"})
  void kleinsFourExamples(int context, String target, String secure) {
    Result result =
        Result.imp(
            "check",
            "--security",
            "--context=" + context,
            "-e",
            "IF Less (V ''x1'') (V ''x'') THEN ''" + target + "'' ::= N 0 ELSE SKIP");
    assertThat(result.out()).endsWith("secure: " + secure + "\n");
    assertThat(result.exitCode()).isEqualTo(secure.equals("yes") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      l := h + 1                                                    | from h (level 1) to l (level 0), directly
      if h < 0 then l := 1 end                                      | under the condition 'h < 0'
      l := 0; print h                                               | to the output (level 0), directly
      while l < 9 do l := l + 1; if h < 0 then break end done       | which decides a 'break'
      repeat if h < 0 then continue end; l := 1 until true          | which decides a 'continue'
      if h < 0 then read h end; read l                              | whether a 'read' takes an integer
      if h < 0 then (skip or skip) end; l := 1 or l := 2            | whether an 'or' takes a bit
      repeat l := 1; if h < 0 then continue end; h := l until true  | secure: yes
      while h < 9 do if h < 0 then break end; h := 9 done; print l  | secure: yes
      """)
  void theMessageNamesTheFlow(String program, String expected) {
    assertThat(Result.imp("check", "-e", program, "--security", "--level", "h=1", "l=0").out())
        .contains(expected);
  }

  @Test
  void onceALevelIsGivenEachThatComesFromANameGetsAWarning() {
    Result result = security("public := secret; n := 0", "--level secret=1");
    assertThat(result.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("imp: warning: 'n' has level 1 only because"),
            line ->
                assertThat(line).contains("'public' has level 6", "--level", "--default-level"));
    assertThat(result.out()).isEqualTo("levels: n=1, public=6, secret=1\nsecure: yes\n");
    assertThat(result.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --context 0                                              | public=6, secret=6 | no
      --output-level 6                                         | public=6, secret=6 | yes
      --level secret=1 --default-level 0                       | public=0, secret=1 | no
      --level secret=high,public=low                           | public=0, secret=1 | no
      --level secret=low public=high --output-level high       | public=1, secret=0 | yes
      --level secret=low public=high --output-level low        | public=1, secret=0 | no
      --level public=low --default-level high                  | public=0, secret=1 | no
      --default-level low --context low                        | public=0, secret=0 | yes
      --default-level low --context high                       | public=0, secret=0 | no
      """)
  void levelsAreNumbersOrWordsAndNeedNoWarning(String options, String levels, String secure) {
    Result result = security("public := secret; print public", options);
    assertThat(result.out()).endsWith("levels: " + levels + "\nsecure: " + secure + "\n");
    assertThat(result.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --level x=top             | the level of x must be a whole number, low or high
      --level x=1 y=top         | the level of y must be a whole number, low or high
      --default-level top       | --default-level must be a whole number, low or high
      --default-level=-1        | must not be negative
      --level x=1 y=99999999999 | the level of y is too large
      --level x                 | expected name=level
      --level x=1 y=0 y=1       | y is given a value twice
      --level z=1               | the program has no variable
      """)
  void aBadLevelIsRefused(String options, String message) {
    Result result = security("x := y", options);
    assertThat(result.err()).contains(message);
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @Test
  void aDefaultLevelNeedsTheSecurityCheck() {
    assertThat(Result.imp("check", "-e", "skip", "--default-level=low"))
        .isEqualTo(new Result(2, "", "imp: --default-level needs --security\n"));
  }

  @Test
  void notesLeaveTheExitCodeAtZero() {
    Result result =
        Result.imp(
            "check",
            "-e",
            "x := 1;\nx := n;\nif x < 0 then y := 1 end;\nif 1 < 0 then x := m end;\nz := y");
    assertThat(result.out().lines().filter(line -> line.matches("<inline>.*|inputs.*")))
        .containsExactly(
            "<inline>:1:1: note: this value of x is never used",
            "<inline>:2:6: note: n may be read before it is assigned, so it is an input",
            "<inline>:4:15: note: this code cannot run",
            "<inline>:5:6: note: y may be read before it is assigned, so it is an input",
            "inputs: n, y");
    assertThat(result.exitCode()).isZero();
  }

  @Test
  void everyTypeErrorIsShown() {
    Result result =
        Result.imp("check", "-e", "int x; real y;\nx := y;\nif x < y then y := y % 2.0 end");
    assertThat(result.out())
        .contains(
            "2:1: type error: a value for x must be int",
            "3:6: type error: '<' has int",
            "3:22: type error: an operand of '%'");
    assertThat(result.exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"compile", "diff", "run --engine=jit"})
  void theStackMachineSaysThatItHasNoReals(String command) {
    Result result =
        Result.imp(
            "",
            Stream.concat(Stream.of(command.split(" ")), Stream.of("-e", "real y; y := 0.5"))
                .toList());
    assertThat(result.err()).startsWith("<inline>:1:6: the stack machine has no reals");
    assertThat(result.exitCode()).isEqualTo(2);
  }
}
