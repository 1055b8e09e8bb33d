package imp.vm.assembler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.text.SourceException;
import imp.vm.code.StackCode;
import imp.vm.code.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssemblerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          PROC f; RET                                   | 0  | the procedure 'f' has no END
          PROC f; PROC g; END                           | 0  | the procedure 'f' has no END
          PROC f RESULTS 0; END                         | 15 | a procedure has from 1 to 65535 results
          PROC f RESULTS 65536; END                     | 15 | a procedure has from 1 to 65535 results
          top: PROC f; JMP top; END                     | 17 | there is no label 'top'
          PROC f; END; PROC f; END                      | 13 | the procedure 'f' is defined twice
          PROC f(a, a); END                             | 0  | 'a' stands twice among the parameters and globals of 'f'
          PROC f(a) GLOBAL a; END                       | 0  | 'a' stands twice among the parameters and globals of 'f'
          HALT; RET                                     | 6  | instruction 1 (RET) is outside any procedure
          HALT; CALL fob; PROC fib; END                 | 6  | instruction 1 (CALL) calls 'fob', but there is no such procedure; did you mean 'fib'?
          LOADI 1; CALL f; PROC f(a, b); END            | 9  | instruction 1 (CALL) pops an empty stack: it takes 2 and the stack holds 1
          LOADI 1; CALL f; PROC f; PRINT; END           | 25 | instruction 0 (PRINT) of 'f' pops an empty stack: it takes 1 and the stack holds 0
          PROC f RESULTS 2; LOADI 1; RET; END           | 27 | instruction 1 (RET) of 'f' pops an empty stack: it takes 2 and the stack holds 1
          PROC f; again: CALL f; JMP again; END         | 15 | instruction 0 (CALL) of 'f' is reached at two stack depths, 0 and 1
          """)
  void aMistakeInAProcedureIsRefusedAtItsPlace(String text, int at, String reason) {
    assertThatThrownBy(() -> Verifier.verify(Assembler.assemble(text)))
        .isInstanceOfSatisfying(
            SourceException.class,
            e -> assertThat(e.at() + ": " + e.reason()).isEqualTo(at + ": " + reason));
  }

  @Test
  void callsCannotPileUpResultsWithoutBound() {
    String wide = "PROC f RESULTS 65535; END; ";
    assertThat(Verifier.verify(Assembler.assemble(wide + "CALL f; ".repeat(16))).depth(15))
        .isEqualTo(15 * 65_535);
    assertThatThrownBy(() -> Verifier.verify(Assembler.assemble(wide + "CALL f; ".repeat(17))))
        .hasMessageContaining("makes the stack too deep");
  }

  @Test
  void theStateHasTheTopLevelAndTheGlobalsButNoLocalOrHiddenName() {
    StackCode code =
        Assembler.assemble(
            "LOAD x; STORE $1; proc f(a) global g, $g results 2; load a; store b; end");
    assertThat(code.variables()).containsExactly("x", "g");
    assertThat(code.show())
        .isEqualTo(
            "LOAD x\nSTORE $1\n\nPROC f(a) RESULTS 2 GLOBAL g, $g\n  LOAD a\n  STORE b\nEND\n");
  }

  @Test
  void theWordsOfProceduresAreStillNamesAndLabels() {
    assertThat(Assembler.assemble("proc: LOAD end; STORE global; JMP end; end: JMP proc").show())
        .isEqualTo("LOAD end\nSTORE global\nJMP 0\nJMP -4\n");
  }
}
