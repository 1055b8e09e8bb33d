package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.Imp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts that are accepted and probably misread, and similar texts that get no warning. */
class WarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      x := 5 -- counter | 1:8: warning: '--' is two minus signs | x = 5
      k := 3; m := --k | 1:14: warning: '--' is two minus signs | m = 3
      print 'hello' | 1:7: warning: 'hello' is a variable, which is never set | 0
      print ''hello'' | 1:7: warning: 'hello' is a variable, which is never set | 0
      x := read + 1 | 1:6: warning: 'read' is a variable here | x = 1
      x := input | 1:6: warning: 'input' is a variable here | x = 0
      if a < 0 then¶  if b < 0 then x := 1¶else x := 2 | 3:1: warning: this 'else' lines up with an outer 'if' | x = 0
      if a < 0 then if b < 0 then x := 1¶else x := 2 | 2:1: warning: this 'else' lines up | x = 0
      if a < 0 then¶  if b < 0 then x := 1¶elif c = 0 then x := 2 end end | 3:1: warning: this 'elif' lines up | x = 0
      { x >= 0 } y = x + 1; { y = 0 } | 1:23: warning: these braces hold an assignment | y = 0
      { x = 4 } y = x + 1 | 1:1: warning: these braces hold an assignment | y = 5
      """)
  void aMisreadingKeepsItsMeaningAndGetsAWarning(String text, String warning, String line) {
    String program = text.replace('¶', '\n');
    Result run = Result.imp("run", "-e", program);
    assertThat(run.out().lines()).contains(line);
    assertThat(run.exitCode()).isZero();
    for (String command :
        List.of("run", "compile", "opt", "fmt", "check", "verify", "trace", "explore", "diff")) {
      assertThat(Result.imp(command, "-e", program).err())
          .as(command)
          .startsWith("<inline>:" + warning);
    }
    assertThat(Imp.compile(program).warnings())
        .singleElement()
        .asString()
        .startsWith("<string>:" + warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x := 5--3; y := 5 - -x; z := -(-x)",
        "'x' := 1; print 'x'",
        "''y'' ::= V ''x''",
        "input := 2; x := input",
        "int input, x; x = input;",
        "x := read",
        "if a < 0 then\n  if b < 0 then x := 1\n  else x := 2",
        "if a < 0 then\nif b < 0 then x := 1\nelse x := 2",
        "if a < 0 then x := 1\nelse if b < 0 then x := 2\nelse x := 3",
        "if a < 0 then\n  if b < 0 then x := 1 end\nelse x := 2 end",
        "y = 1; { y = 0; }",
        "{ x = x + 1 } y = x",
        "{ x = 1 } { y = 2 }",
        "while i < 1 do { i = 1 } y = 2",
        "int a; { int t; t = 4; }"
      })
  void cleanProgramsStayQuiet(String program) {
    Result run = Result.imp("1", List.of("run", "-e", program));
    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void aVariableThatIsGivenAValueNeedsNoWarning() {
    assertThat(Result.imp("run", "-e", "x := input", "input=3"))
        .isEqualTo(new Result(0, "input = 3\nx = 3\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      { x >= 0 } y = x + 1; { y = 0 } | 1 | refuted: postcondition
      { x = 1 } skip { x = 2 } | 1 | refuted: postcondition
      { x = 1 } skip { x = 1 } | 0 | proved: postcondition
      { x == 1 } x = x + 1; { x == 2 } | 0 | proved: postcondition
      y = x; { y = 0 and x = 0 } | 1 | refuted: postcondition
      s = 0; while i < 3 do { s = 1 } i = i + 1 done | 1 | refuted: invariant holds on entry
      """)
  void claimsInBracesAreCheckedInAFileThatAssignsWithEquals(
      String program, int exitCode, String verdict) {
    Result result = Result.imp("verify", "-e", program);
    assertThat(result.out()).contains(verdict);
    assertThat(result.exitCode()).isEqualTo(exitCode);
    assertThat(Result.imp("run", "--check", "-e", program, "x=1").exitCode()).isEqualTo(exitCode);
  }

  @Test
  void equivalenceIsThatOfPlainRuns() {
    assertThat(Result.imp("verify", "--equiv", "-e", "y = 1; { y = 0 }", "-e", "y = 1").exitCode())
        .isEqualTo(1);
  }

  @Test
  void aCheckedRunNamesTheClausesThatItSkips() {
    assertThat(
            Result.imp("run", "--check", "-e", "requires x = 0; ensures forall k. k < x; skip")
                .err())
        .startsWith("<inline>:1:17: warning: --check does not test this clause")
        .hasLineCount(3);
  }

  @Test
  void aLoopThatCannotChangeItsTestIsNotedByCheckAndAtALimit() {
    String program = "n := 5; while i < n do s := s + i; i := i + 1";
    String note = "<inline>:1:9: note: the body of this loop cannot change its test";
    assertThat(Result.imp("check", "-e", program).out()).contains(note);
    assertThat(Result.imp("run", "-e", program, "--fuel=9").err())
        .contains("out of fuel", note, "'done'");
    assertThat(Result.imp("run", "-e", program, "--timeout=0.05").err()).contains(note);
    assertThat(Result.imp("trace", "-e", program).err()).contains(note);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while true do i := i + 1 done",
        "while 0 <= i do i := i + 1 done",
        "while n = 0 do i := i + 1; if i > 99 then break end done"
      })
  void otherLoopsGetNoNote(String program) {
    assertThat(Result.imp("check", "-e", program).out()).doesNotContain("cannot change");
    assertThat(Result.imp("run", "-e", program, "--fuel=9").err())
        .contains("out of fuel")
        .doesNotContain("note");
  }
}
