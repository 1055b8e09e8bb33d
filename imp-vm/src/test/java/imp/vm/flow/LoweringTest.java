package imp.vm.flow;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.parser.Parser;
import imp.vm.code.StackCompiler;
import imp.vm.code.Verifier;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Stack code becomes statements that keep its order of evaluation and its use of fuel. */
class LoweringTest {
  private static RegisterCode lower(String source) {
    return RegisterCode.of(Verifier.verify(StackCompiler.compile(Parser.parse(source))));
  }

  private static List<String> kinds(RegisterCode flow) {
    return flow.statements().stream()
        .map(statement -> statement.getClass().getSimpleName())
        .toList();
  }

  @Test
  void aLoopRepeatsItsTestAtItsEnd() {
    RegisterCode flow = lower("while i < n do i := i + 1 done");
    assertThat(kinds(flow)).containsExactly("Branch", "Assign", "Loop");
    Comparison test =
        new Comparison(
            flow.variables().get("i"), Relation.LT, flow.variables().get("n"), "while i ".length());
    assertThat(flow.get(0)).isEqualTo(new Statement.Branch(test.negated(), 3));
    assertThat(flow.get(2).condition()).contains(test);
    assertThat(((Statement.Loop) flow.get(2)).target()).isEqualTo(1);
  }

  @Test
  void aConditionalJumpsOverItsOtherArm() {
    RegisterCode flow = lower("if x < 1 then y := 1 else y := 2 end");
    assertThat(kinds(flow)).containsExactly("Branch", "Assign", "Jump", "Assign");
    assertThat(flow.get(2)).isEqualTo(new Statement.Jump(4));
  }

  @Test
  void aLongExpressionIsCutUp() {
    RegisterCode flow = lower("x := y" + " + y".repeat(100));
    assertThat(flow.size()).isGreaterThan(1);
    assertThat(flow.statements())
        .allSatisfy(
            statement ->
                assertThat(statement.expressions().get(0).leafCount())
                    .isLessThanOrEqualTo(Expr.MAX_LEAVES));
  }

  @Test
  void equalLiteralsShareARegister() {
    assertThat(lower("x := 7; y := 7 + 8").constants())
        .extracting(constant -> constant.value().intValue())
        .containsExactly(7, 8);
  }

  @Test
  void aTestForDivisibilityByAPowerOfTwoRoundsDown() {
    Expr rest = lower("if x % 8 = 0 then y := 1 end").get(0).expressions().get(0);
    assertThat(((Expr.Binary) rest).operator()).isEqualTo(Operator.MOD);
  }
}
