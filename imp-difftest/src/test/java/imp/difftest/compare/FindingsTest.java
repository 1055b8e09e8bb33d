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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    assertAllAgree(program, "t=[1]", 2);
  }

  @Test
  void aCheckAfterAPrintDoesNotLeaveToBeforeIt() {
    assertAllAgree(
        TestCase.source("while true do print 0; s := o[p]; p := p + 1 done"), "o={3: 1}", 31);
  }

  @Test
  void aCheckAfterAReadDoesNotLeaveToBeforeIt() {
    assertAllAgree(
        TestCase.source("while true do read x; s := s + x * o[p]; p := p + 1 done"),
        "o={3: 1}",
        31);
  }

  private static void assertAllAgree(Program program, String input, int fuel) {
    State inputs = Inputs.parse(List.of(input), 4096).state();
    String stdin =
        IntStream.range(0, 99).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    Limits limits = Limits.DEFAULT.withFuel(fuel).withMaxBits(4096);
    TestCase test = new TestCase(program, inputs, stdin, limits, 0, Optional.empty());
    assertThat(Finding.first(test, test.expected(), OwnEngine.all(program)).map(Finding::describe))
        .isEmpty();
  }
}
