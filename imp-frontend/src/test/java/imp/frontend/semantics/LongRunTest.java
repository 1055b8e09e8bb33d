package imp.frontend.semantics;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.run.Engine;
import imp.frontend.run.Limits;
import imp.frontend.run.Outcome;
import imp.frontend.run.Request;
import imp.frontend.run.State;
import imp.frontend.syntax.Parser;
import imp.frontend.tree.Com;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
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
}
