package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Finding;
import imp.difftest.compare.Reproducer;
import imp.difftest.compare.TestCase;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.difftest.reduce.Reducer;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.frontend.core.Walk;
import imp.semantics.run.Limits;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fuzzer can fail. */
class PlantedFaultTest {
  private static Campaign.Result hunt(PlantedFault fault, Generator.Form form, int jobs) {
    Generator generator = new Generator(1, Feature.scalar(), form);
    return new Campaign(generator, (test, index) -> List.of(fault), jobs)
        .run(2000, Limits.FOREVER, summary -> {});
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void isFoundAndReducedToFiveStatements(PlantedFault fault) {
    Finding reduced = Reducer.reduce(hunt(fault, Generator.Form.SOURCE, 2).finding().orElseThrow());
    TestCase test = reduced.test();
    assertThat(Finding.first(test, test.expected(), List.of(fault))).isPresent();
    assertThat(statements(((SourceProgram) test.program()).tree()))
        .as(test.program().source().text())
        .isLessThanOrEqualTo(5);
    assertThat(Reducer.reduce(reduced)).isSameAs(reduced);
  }

  @ParameterizedTest
  @EnumSource(names = {"WRAPPING_ADD", "LESS_OR_EQUAL_FOR_LESS", "FUEL_OFF_BY_ONE"})
  void isFoundInStackCodeToo(PlantedFault fault) {
    Finding reduced = Reducer.reduce(hunt(fault, Generator.Form.STACK, 2).finding().orElseThrow());
    assertThat(reduced.test().program().code().code().size())
        .as(reduced.test().program().source().text())
        .isLessThanOrEqualTo(12);
  }

  @Test
  void theSameMachineWithNoFaultPasses() {
    assertThat(hunt(PlantedFault.NONE, Generator.Form.BOTH, 2).finding()).isEmpty();
  }

  @Test
  void theResultDoesNotDependOnTheNumberOfJobs() {
    Campaign.Result one = hunt(PlantedFault.WRAPPING_NEGATION, Generator.Form.BOTH, 1);
    Campaign.Result five = hunt(PlantedFault.WRAPPING_NEGATION, Generator.Form.BOTH, 5);
    assertThat(five.summary().lines()).isEqualTo(one.summary().lines());
    assertThat(Reproducer.write(five.finding().orElseThrow(), ""))
        .isEqualTo(Reproducer.write(one.finding().orElseThrow(), ""));
  }

  private static int statements(Com command) {
    int own = command instanceof Com.Seq ? 0 : command instanceof Com.If c ? c.arms().size() : 1;
    return own + Walk.children(command).stream().mapToInt(PlantedFaultTest::statements).sum();
  }
}
