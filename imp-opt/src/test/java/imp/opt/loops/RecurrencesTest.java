package imp.opt.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.core.Com;
import imp.frontend.parser.Parser;
import imp.opt.analysis.Faults;
import imp.opt.analysis.LoopWrites;
import imp.opt.analysis.Scope;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecurrencesTest {
  private static final Polynomial I = Polynomial.symbol("i");
  private static final Polynomial N = Polynomial.symbol("n");
  private static final Polynomial K = Polynomial.symbol(LoopSummary.TURNS);

  private static LoopSummary solve(String body) {
    Com.Loop loop = (Com.Loop) Parser.parse("while i < n do " + body + " done");
    return Recurrences.summarise(
        loop,
        LoopTest.of(loop).get(0),
        new SymbolicIteration(
            new LoopWrites(Scope.topLevel(loop)).of(loop),
            Faults.AMONG_INTEGERS,
            new IdentityHashMap<>(),
            false));
  }

  @Test
  void anInductionVariableIsLinearInTheTurns() {
    LoopSummary summary = solve("i := i + 2");
    assertThat(summary.values()).isEqualTo(Map.of("i", I.plus(K).plus(K)));
    assertThat(summary.distance()).isEqualTo(N.minus(I));
    assertThat(summary.step()).isEqualTo(Polynomial.of(2));
    assertThat(summary.cost()).isEqualTo(K);
    assertThat(summary.entryGuards()).isEmpty();
    assertThat(summary.needsATurn()).isFalse();
  }

  @Test
  void aSumOfAnInductionVariableIsQuadratic() {
    Polynomial triangle = K.times(K).minus(K).over(BigInteger.TWO);
    Polynomial sum = Polynomial.symbol("s").plus(I.times(K)).plus(triangle);
    assertThat(solve("s := s + i; i := i + 1").values()).containsEntry("s", sum);
    assertThat(solve("i := i + 1; s := s + i").values()).containsEntry("s", sum.plus(K));
  }

  @Test
  void anOverwrittenVariableHasTheValueOfTheLastTurn() {
    LoopSummary summary = solve("t := i; i := i + 1");
    assertThat(summary.values()).containsEntry("t", I.plus(K).minus(Polynomial.ONE));
    assertThat(summary.needsATurn()).isTrue();
  }

  @Test
  void aVariableThatIsReadBeforeItIsOverwrittenMustStartAsATurnWouldLeaveIt() {
    Polynomial lag = I.minus(Polynomial.ONE).minus(Polynomial.symbol("t"));
    assertThat(solve("s := s + t; t := i; i := i + 1").entryGuards())
        .containsExactlyInAnyOrder(lag, lag.negated());
  }

  @Test
  void anUnknownStepMustBePositive() {
    assertThat(solve("i := i + d").entryGuards())
        .containsExactly(Polynomial.symbol("d").minus(Polynomial.ONE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "skip",
        "i := i - 1",
        "i := i * 2",
        "i := i + d; d := d + 1",
        "x := x * 2; i := i + 1",
        "t := a + b; a := b; b := t; i := i + 1",
        "s := s + i div 2; i := i + 1",
        "print i; i := i + 1"
      })
  void otherLoopsHaveNoClosedForm(String body) {
    assertThatThrownBy(() -> solve(body)).isInstanceOf(NoClosedForm.class);
  }
}
