package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Case;
import imp.difftest.compare.Observation;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.frontend.opt.Goal;
import imp.frontend.opt.Optimiser;
import imp.frontend.opt.Pass;
import imp.frontend.run.Limits;
import imp.frontend.run.Outcome;
import imp.frontend.run.Report;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The programs that {@code imp opt} prints. A campaign covers those that {@code imp run} makes. */
class OptimiserTest {
  @Test
  void printedProgramsEndWithTheSameLiveVariablesAndOutput() {
    Generator generator = new Generator(6, EnumSet.allOf(Feature.class), Generator.Form.SOURCE);
    Set<Pass> fired = EnumSet.noneOf(Pass.class);
    for (int i = 0; i < 700; i++) {
      Case test = generator.generate(i).test();
      Observation.Ran expected = test.expected();
      if (expected.outcome() instanceof Outcome.Terminated) {
        Set<String> live = test.shown().orElse(test.program().variables());
        Optimiser.Result result =
            Optimiser.optimise(
                test.program().plain().orElseThrow(), List.of(Pass.values()), Goal.atEnd(live));
        result.stages().stream()
            .filter(Optimiser.Stage::fired)
            .forEach(stage -> fired.add(stage.pass()));
        Observation.Ran actual =
            test.withTree(result.program().tree())
                .withLimits(Limits.DEFAULT.withFuel(1_000_000))
                .expected();
        assertThat(
                List.of(
                    Report.label(actual.outcome()),
                    actual.output(),
                    actual.outcome().state().show(live)))
            .as(test.program().source().text())
            .isEqualTo(
                List.of("terminated", expected.output(), expected.outcome().state().show(live)));
      }
    }
    assertThat(fired).containsExactly(Pass.values());
  }
}
