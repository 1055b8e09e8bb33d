package imp.semantics.rules;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Com;
import imp.frontend.parser.Parser;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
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
