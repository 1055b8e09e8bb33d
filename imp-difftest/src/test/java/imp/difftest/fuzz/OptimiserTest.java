package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.DeepStack;
import imp.opt.passes.Observables;
import imp.opt.passes.Optimiser;
import imp.opt.passes.Pass;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The programs that {@code imp opt} prints. A campaign covers those that {@code imp run} makes. */
class OptimiserTest {
  /** The profile {@code campaigns} raises this, to try many more programs. */
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  @Test
  void printedProgramsEndWithTheSameLiveVariablesAndOutput() {
    DeepStack.run(this::optimiseAndRun);
  }

  private void optimiseAndRun() {
    Generator generator = new Generator(6, Feature.scalar(), Generator.Form.SOURCE);
    Set<Pass> fired = EnumSet.noneOf(Pass.class);
    for (int i = 0; i < 700 * SCALE; i++) {
      TestCase test = generator.generate(i).test();
      Observation.Ran expected = test.expected();
      if (expected.outcome() instanceof Outcome.Terminated) {
        Set<String> live = test.shown().orElse(test.program().variables());
        Optimiser.Result result =
            Optimiser.optimise(
                ((SourceProgram) test.program()).rewritten(),
                List.of(Pass.values()),
                Observables.atEnd(live));
        result.stages().stream()
            .filter(Optimiser.Stage::fired)
            .forEach(stage -> fired.add(stage.pass()));
        Observation.Ran actual =
            test.withTree(result.program().tree())
                .withLimits(Limits.DEFAULT.withFuel(1_000_000))
                .expected();
        assertThat(
                List.of(
                    OutcomeText.label(actual.outcome()),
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
