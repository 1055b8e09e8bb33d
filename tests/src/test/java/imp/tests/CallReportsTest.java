package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code run}, {@code trace} and {@code explore} show of calls and arrays. */
class CallReportsTest {
  private static final String ENDLESS = "proc f(n) f(n + 1) end; f(0)";

  @Test
  void aStopListsTheInnermostCallsAndCountsTheOthers() {
    Result result = Result.imp("run", "-e", ENDLESS, "--max-depth=20", "--engine=bigstep");
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.err())
        .startsWith(
            "<inline>:1:11: calls are nested deeper than the limit of 20 (see --max-depth)\n")
        .endsWith("^\n" + "  in f, called at <inline>:1:11\n".repeat(8) + "  and 12 more calls\n");
  }

  @Test
  void jsonHasTheCallsAndTheArrays() {
    assertThat(
            Result.imp(
                    "run",
                    "-e",
                    ENDLESS,
                    "a=[1,{2:3}]",
                    "--max-depth=1",
                    "--json",
                    "--engine=denot")
                .out())
        .contains("\"reason\":\"depth\"")
        .endsWith(
            "\"depth\":1,\"calls\":[{\"procedure\":\"f\",\"line\":1,\"column\":25}],"
                + "\"state\":{\"a\":\"[1, {2: 3}]\"}}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "trace", "explore", "diff"})
  void limitsOutOfRangeAreRefused(String command) {
    for (String option : List.of("--max-depth", "--max-cells")) {
      for (String count : List.of("-1", "1073741825")) {
        assertThat(Result.imp(command, "-e", "skip", option + "=" + count))
            .isEqualTo(new Result(2, "", "imp: " + option + " must be from 0 to 1073741824\n"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a=[1,|--ints=exact|expected a value but found the end",
        "a=[x]|--ints=exact|a cell of a must be a decimal integer",
        "a=[[256]]|--max-bits=8|a cell of a is over the size limit",
        "a={1:-1}|--ints=nat|a cell of a is out of range"
      })
  void aBadArrayArgumentIsRefused(String argument, String option, String message) {
    Result result = Result.imp("run", "-e", "print a", argument, option);
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void anArrayIsCutAtALimit() {
    assertThat(
            Result.imp("run", "-e", "a := array(100000); diverge", "--fuel=0", "--engine=bigstep")
                .out())
        .endsWith("0, ... 96666 more]\n");
  }

  @Test
  void smallStepsShowTheCallsThatWait() {
    assertThat(
            Result.imp("trace", "-e", "proc f(n) m := n end; proc g() f(2); halt end; g(); x := 1")
                .out())
        .isEqualTo(
            """
               (g(); x := 1, {x = 0})
            -> (f(2); halt @ g(); x := 1, {x = 0})  [Semi2 Call]
            -> (m := n @ f(2); halt @ g(); x := 1, {f.n = 2, x = 0})  [Semi2 Call]
            -> (skip @ f(2); halt @ g(); x := 1, {f.n = 2, f.m = 2, x = 0})  [Assign]
            -> (skip; halt @ g(); x := 1, {x = 0})  [EndCall]
            -> (halt @ g(); x := 1, {x = 0})  [Semi1]
            -> (skip, {x = 0})  [Halt]
            """);
  }

  @Test
  void aJudgementKeepsTheCellsAsTheyWereBeforeIt() {
    assertThat(Result.imp("trace", "-e", "a[0] := 2", "a=[1]", "--engine=bigstep").out())
        .contains("(a[0] := 2, {a = [1]}) => {a = [2]}  [Store]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "bigstep", "interp"})
  void noStateOfATraceHasAnAddedVariable(String engine) {
    String program =
        "proc f(n) for i := 1 to n + 1 do s := s + i done; return s end; x := f(1) + f(2)";
    assertThat(
            Result.imp("trace", "-e", program, "--ints=nat", "--format=json", "--engine=" + engine)
                .out())
        .contains("\"f.s\":\"6\"", "\"state\":{\"x\":\"9\"}}")
        .doesNotContainPattern("\"(f\\.)?[$_]\\w*\":");
  }

  private static List<String> sourceAndCode(String program) {
    return List.of(program, Result.imp("compile", "-O0", "-e", program).out());
  }

  @Test
  void theRunsOfASearchShareNoCells() {
    for (String program :
        sourceAndCode(
            "proc f(p) p[0] := 1 or p[1] := 2; return p end; a := array(2); x := a[0] + f(a)[1]")) {
      assertThat(Result.imp("explore", "-e", program).out())
          .contains("a = [1, 0], x = 0", "a = [0, 2], x = 2", "final states: 2\n");
    }
  }

  @Test
  void aSearchTellsCallersLocalsAndSharingApart() {
    for (String source :
        List.of(
            "proc f() skip or skip end; (f(); x := 1) or (f(); x := 2)",
            "proc f(n) (n := 1 or n := 2); (skip or skip); return n end; x := f(0)",
            "a := alloc(); (b := a or b := alloc()); (skip or skip); *a := 1; x := *b")) {
      for (String program : sourceAndCode(source)) {
        assertThat(Result.imp("explore", "-e", program, "--show=x").out())
            .as(program)
            .contains("final states: 2\n");
      }
    }
  }

  @Test
  void aLoopThatOnlyReplacesAnArrayRepeatsButARecursionDoesNot() {
    assertThat(Result.imp("explore", "-e", "while true do a := [1] done").out())
        .contains("can loop for ever: yes");
    assertThat(
            Result.imp("explore", "-e", "a := [0]; while a[0] < 9 do a[0] := a[0] + 1 done").out())
        .contains("a = [9]", "can loop for ever: no\n");
    Result result = Result.imp("explore", "-e", "proc f() f() end; f()", "--max-depth=100");
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.out()).contains("cut short: calls are nested deeper");
  }
}
