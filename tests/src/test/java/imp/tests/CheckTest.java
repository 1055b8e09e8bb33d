package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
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
