package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      l[0] := h                                                          | to a cell of l (level 0), directly
      l[h] := 1                                                          | to a cell of l (level 0), through an index
      l := l[h]                                                          | to l (level 0), through an index
      l := array(h)                                                      | to l (level 0), through a length
      l := len(h)                                                        | to l (level 0), directly
      l := array(1); h := l; h[0] := 1                                   | to a cell of l (level 0), through the choice
      h[0] := l; h[0][0] := 1                                            | to a cell of l
      var a := [0] in var b := a in b[0] := h end; l := a[0] end         | to l (level 0), through a cell
      var a := [0] in var b := [a] in a[0] := h; print b end end; l := 0 | to the output (level 0), through a cell
      proc f(x) return x end; l := f(h)                                  | through a call of f
      proc f() global l; l := 1 end; if h < 0 then f() end               | under the condition 'h < 0'
      proc f(a, x) a[0] := x end; f(l, h)                                | to a cell of l
      proc f(x) global l; if x < 0 then return end; l := 1 end; f(h)     | which decides a 'return'
      proc f(x) if x < 1 then return 0 end; return f(x - 1) + 1 end; l := f(h) | to l (level 0)
      if h < 0 then halt end; l := 1                                     | which decides a 'halt'
      proc f(x) if x < 0 then halt end end; while true do l := l + 1; f(h) done | which decides a 'halt'
      for l := 0 to h do skip done                                       | secure: no
            proc f(x) while t < 2 do y := z; z := x; t := t + 1 done; return y end; l := f(h) | to l (level 0)
      proc f(x) repeat y := x; if true then break end; y := 0 until true; return y end; l := f(h) | to l (level 0)
      proc f(x) return x + 1 end; h := f(h) + 1; l := f(l) + 1           | secure: yes
      proc make() return [0] end; h := make(); l := make(); h[0] := 1    | secure: yes
      h[0] := l; h[h[1]] := l + 1; l := l + 1                            | secure: yes
      var a := array(3) in a[0] := h; l := len(a) end                    | secure: yes
      proc f(x) if x < 0 then return 1 end end; h := f(h); l := 1        | secure: yes
      l := 1; if h < 0 then halt end; h := 2                             | secure: yes
      """)
  void flowsThroughArraysAndCallsAreFollowed(String program, String expected) {
    assertThat(security(program, "--level h=1 l=0").out()).contains(expected);
  }

  @Test
  void aStoreThroughOneInputMayBeSeenThroughAnotherOfItsLevel() {
    assertThat(security("h[0] := l; k[0][0] := 1", "--level h=1 k=1 l=0").out())
        .contains("to a cell of l");
  }

  @Test
  void exponentiallyManyChainsOfCallsAreChecked() {
    String chain =
        IntStream.range(0, 60)
            .mapToObj(i -> "proc p%d(x) return p%d(x) + p%<d(0) end;".formatted(i, i + 1))
            .collect(Collectors.joining());
    assertThat(security(chain + "proc p60(x) return x end; l := p0(h)", "--level h=1 l=0").out())
        .endsWith("secure: no\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      proc f() global g; g := 1 end; f(); x := g                           | inputs: none
      proc f() global g; return g end; x := f()                            | inputs: g
      proc f() global g; return g end; g := 1; x := f(); g := 2            | inputs: none
      proc f(n) t := 1; return n end; x := f(1)                            | this value of t is never used
      proc f(n) return n; print 1 end; x := f(1)                           | this code cannot run
      proc f(n) while n > 0 do print n done end; f(1)                      | cannot change its test
      proc f(n) while n > 0 do return 1 done end; f(1)                     | inputs: none
      proc f() global g; g := g - 1 end; g := 3; while g > 0 do f() done   | inputs: none
      a := [3]; while a[0] > 0 do a[0] := a[0] - 1 done                    | inputs: none
      x := 1; if x < y then halt end; x := 2                               | y may be read
      for i := 1 to 3 do break done                                        | inputs: none
      x := 1; y := 2; x, y := y, x                                         | inputs: none
      """)
  void eachOfTheseHasOneNoteOrNone(String program, String expected) {
    String out = Result.imp("check", "-e", program).out();
    assertThat(out).contains(expected);
    assertThat(out.lines().filter(line -> line.contains("note:")))
        .hasSize(expected.equals("inputs: none") ? 0 : 1);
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
