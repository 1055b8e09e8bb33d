package imp.difftest.compare;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Faults that a campaign has found, and that show only with one of its tunings of the JIT. */
class FindingsTest {
  @Test
  void aWideProductThatTheNextStatementUsesAsAnIndexIsKeptForItsSideExit() {
    Program program =
        ProgramReader.read(
            new Source(
                "case.stk",
                """
                OPEN; STORE o
                LOADI 0; LOADI 0; LOADI 0
                again: ADD; MUL; STORE x
                LOADI 288230376151711743
                LOAD o; LOAD x; LOADI 0; ASTORE
                LOAD t; LOADI 0; ALOAD
                LOADI 32
                LOADI 0; LOADI 1; JMPLESS again
                """));
    State inputs = Inputs.parse(List.of("t=[1]"), 4096).state();
    TestCase test =
        new TestCase(
            program, inputs, "", Limits.DEFAULT.withFuel(2).withMaxBits(4096), 0, Optional.empty());
    assertThat(Finding.first(test, test.expected(), OwnEngine.all(program)).map(Finding::describe))
        .isEmpty();
  }
}
