package imp.semantics.rules;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Com;
import imp.frontend.parser.Parser;
import imp.semantics.run.CallChain;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LongRunTest {
  @Test
  void tenMillionTurnsDoNotGrowTheStack() {
    Com program = Parser.parse("while i < 10000000 do i := i + 1 done");
    for (Engine engine :
        List.of(new BigStep(program), new SmallStep(program), new Denotational(program))) {
      assertThat(engine.run(Request.of(State.ZERO, Limits.DEFAULT)))
          .isEqualTo(
              new Outcome.Terminated(new State(Map.of("i", BigInteger.valueOf(10_000_000)))));
    }
  }

  private static List<Outcome> outcomes(String text, State initial, Limits limits) {
    Com program = Parser.parse(text);
    return Stream.of(new BigStep(program), new SmallStep(program), new Denotational(program))
        .map(engine -> engine.run(Request.of(initial, limits)))
        .toList();
  }

  @Test
  void aMillionCallsDoNotGrowTheStack() {
    String text = "proc sum(n) while n > 0 do return n + sum(n - 1) done end; s := sum(1000000)";
    assertThat(outcomes(text, State.ZERO, Limits.DEFAULT))
        .containsOnly(new Outcome.Terminated(State.of(Map.of("s", Value.of(500_000_500_000L)))));
  }

  @Test
  void endlessRecursionEndsAtTheLimitOnDepth() {
    CallChain calls =
        new CallChain(Collections.nCopies(CallChain.KEPT, new CallChain.Call("f", 9)), 300_000);
    assertThat(outcomes("proc f() f() end; f()", State.ZERO, Limits.DEFAULT.withMaxDepth(300_000)))
        .containsOnly(new Outcome.HitLimit(Reason.Limit.DEPTH, 9, State.ZERO, calls));
  }

  @Test
  void aRunLeavesTheArraysOfItsInputAlone() {
    State initial = State.of(Map.of("a", HeapArray.zeros(1)));
    assertThat(outcomes("a[0] := a[0] + 1", initial, Limits.DEFAULT))
        .extracting(outcome -> OutcomeText.value(outcome, "a"))
        .containsOnly("[1]");
    assertThat(ValueText.of(initial.value("a"))).isEqualTo("[0]");
  }
}
