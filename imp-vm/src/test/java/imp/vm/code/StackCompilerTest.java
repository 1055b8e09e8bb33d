package imp.vm.code;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.parser.Parser;
import imp.vm.assembler.Assembler;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StackCompilerTest {
  private static List<String> compile(String source) {
    return StackCompiler.compile(Parser.parse(source)).show().lines().toList();
  }

  @Test
  void kleinsLoopCompilesAsPrinted() {
    assertThat(compile("while u < 1 do u := u + 1 done"))
        .containsExactly(
            "LOAD u", "LOADI 1", "JMPGE 5", "LOAD u", "LOADI 1", "ADD", "STORE u", "JMP -8");
  }

  @Test
  void leroysLoopCompilesAsPrinted() {
    assertThat(compile("while x < 10 do y := y + x done"))
        .containsExactly(
            "LOAD x", "LOADI 10", "JMPGE 5", "LOAD y", "LOAD x", "ADD", "STORE y", "JMP -8");
  }

  /** A first branch of two instructions makes the call {@code bcomp b False 3}. */
  @Test
  void kleinsBcompExampleCompilesAsPrinted() {
    assertThat(compile("if x < y and not u < v then z := 1 end"))
        .containsExactly(
            "LOAD x",
            "LOAD y",
            "JMPGE 6",
            "LOAD u",
            "LOAD v",
            "JMPLESS 3",
            "LOADI 1",
            "STORE z",
            "JMP 0");
  }

  @Test
  void constantConditionsTakeNoCodeOrOneJump() {
    assertThat(compile("if true and true then skip else x := -1 end"))
        .containsExactly("JMP 2", "LOADI -1", "STORE x");
    assertThat(compile("while false do skip done")).containsExactly("JMP 1", "JMP -2");
  }

  @Test
  void choiceCompilesByNocesRule() {
    assertThat(compile("x := 1 or y := 2"))
        .containsExactly("JMPND 3", "LOADI 1", "STORE x", "JMP 2", "LOADI 2", "STORE y");
  }

  @Test
  void everyInstructionIsReadBackFromItsText() {
    StackCode code =
        StackCompiler.compile(
            Parser.parse(
                """
        proc f(a, b) global g; if a < b then halt end; return len(a), a[b] end;
        m[0] := array(2); x, y := f(1, 2); f(3, 4);
        read x; print -x + 1 - 2 * 3 / 4 % 5 div 6 mod 7; print "a\\"b";
        assert x < 1 or x <= 1 or x > 1 or x >= 1 or x = 1 or x != 1; skip or diverge"""));
    assertThat(code.opcodes())
        .containsAll(Stream.of(Opcode.values()).filter(opcode -> !opcode.isFunctional()).toList());
    assertThat(Assembler.assemble(code.show()).show()).isEqualTo(code.show());
  }

  @Test
  void aProcedureFollowsTheTopLevelAndItsLastResultIsOnTop() {
    assertThat(compile("proc swap(a, b) global n; return b, a end; x, y := swap(1, 2)"))
        .containsExactly(
            "LOADI 1",
            "LOADI 2",
            "CALL swap",
            "STORE y",
            "STORE x",
            "",
            "PROC swap(a, b) RESULTS 2 GLOBAL n",
            "  LOAD b",
            "  LOAD a",
            "  RET",
            "END");
  }
}
