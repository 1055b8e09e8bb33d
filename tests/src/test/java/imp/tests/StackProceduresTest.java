package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tools that show stack code, on code with procedures. */
class StackProceduresTest {
  private static final String TWICE =
      "LOADI 4\nCALL twice\nSTORE x\nPROC twice(n)\nLOAD n\nLOAD n\nADD\nRET\nEND";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          add(1); proc add(n) print n end        | 1
          halt; x := 1                           | x = 0
          len[0] := 1                            | len = {0: 1}
          call, ret := 1, 2; call := ret         | call = 2
          proc f() halt end; x := 1; f(); x := 2 | x = 1
          LOADI 2; ARRAY; STORE a                | a = [0, 0]
          """)
  void sourceThatBeginsWithAMnemonicIsStillSource(String text, String firstLine) {
    assertThat(Result.imp("run", "--engine=machine", "-e", text).out())
        .startsWith(firstLine + "\n");
  }

  @Test
  void stackCodeMayBeginWithAProcedure() {
    assertThat(
            Result.imp(
                    "run",
                    "--engine=machine",
                    "-e",
                    "proc one\nloadi 1\nret\nend\ncall one\nstore x")
                .out())
        .isEqualTo("x = 1\n");
  }

  @Test
  void compiledCodeReadsBackWithItsHiddenVariables() {
    String code =
        Result.imp(
                "compile",
                "-e",
                "proc f(n) global g; g := g + n end; for i := 1 to g + 3 do var k := i in f(k) end done")
            .out();
    assertThat(code).contains("STORE $");
    assertThat(Result.imp("run", "--engine=machine", "-e", code).out()).isEqualTo("g = 6\ni = 4\n");
  }

  @Test
  void theReferenceMachineRecursesAMillionDeep() {
    String down =
        "proc down(n) if n = 0 then return 0 end; return down(n - 1) + 1 end; x := down(1000000)";
    assertThat(Result.imp("run", "--engine=machine", "-O0", "-e", down).out())
        .isEqualTo("x = 1000000\n");
  }

  /** The two calls reach the choice with equal memories, and differ only in where they return. */
  @Test
  void aSearchTellsCallsApartByWhereTheyReturn() {
    String code =
        "CALL bit; STORE x; LOADI 0; STORE x; CALL bit; STORE y; PROC bit; JMPND 2; LOADI 1; RET; END";
    assertThat(Result.imp("explore", "-e", code).out()).contains("y = 0", "y = 1");
  }

  @Test
  void aProfileCountsTheLinesOfProceduresOverAllCalls() {
    String fib =
        "proc fib(n)\nif n < 2 then\nreturn n\nend;\nreturn fib(n - 1) + fib(n - 2)\nend;\nx := fib(10)";
    assertThat(Result.imp("run", "--profile", "-e", fib).err())
        .contains("177 | if n < 2", " 89 | return n", " 88 | return fib", "  1 | x :=");
  }

  @Test
  void eachProcedureHasAGraphOfItsOwn() {
    assertThat(Result.imp("compile", "--emit=dot", "-e", TWICE).out())
        .contains(
            "subgraph cluster0", "label=\"PROC twice(n)\"", "n0 -> n3;", "n10 -> n5;", "n5 -> n9;");
  }

  @Test
  void aTraceShowsTheStackAndTheVariablesOfTheInnermostCall() {
    assertThat(Result.imp("trace", "-e", "LOADI 9\n" + TWICE).out().replaceAll(" +", " "))
        .contains(
            "\ntwice:0 LOAD n [] twice.n = 4 6: LOAD n\n", "\n 3 STORE x [8, 9] 4: STORE x\n");
  }
}
