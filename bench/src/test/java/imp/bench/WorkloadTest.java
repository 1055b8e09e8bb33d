package imp.bench;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramOptimiser;
import imp.func.tree.Phrase;
import imp.opt.passes.Observables;
import imp.opt.passes.Pass;
import imp.semantics.run.Choices;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WorkloadTest {
  static List<Workload> workloads() throws IOException {
    return Workload.all(Path.of("workloads"));
  }

  /**
   * The whole runs take minutes, so they wait for the profile {@code campaigns}. {@code bench/run
   * peers} checks them too.
   */
  @ParameterizedTest(name = "{index}")
  @MethodSource("workloads")
  @EnabledIfSystemProperty(named = "imp.tests.scale", matches = "(?!1$).*")
  void theDefaultEngineGivesTheExpectedOutput(Workload workload) {
    assertThat(run(workload, EngineKind.AUTO, Limits.DEFAULT))
        .as(workload.name())
        .isEqualTo(workload.expected());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("workloads")
  void compiledCodeAgreesWithTheInterpreterOnTheFirstTurns(Workload workload) {
    Limits limits = Limits.DEFAULT.withFuel(workload.kind() == Workload.Kind.BIG ? 100 : 300_000);
    List<String> expected = run(workload, EngineKind.INTERP, limits);
    for (EngineKind engine : List.of(EngineKind.AUTO, EngineKind.JIT)) {
      assertThat(run(workload, engine, limits)).as(workload.name()).isEqualTo(expected);
    }
  }

  private static List<String> run(Workload workload, EngineKind engine, Limits limits) {
    Program program = workload.anyProgram();
    Transcript transcript = new Transcript();
    Request request =
        new Request(
            new State(workload.inputs()),
            new StringReader(workload.standardInput()),
            transcript::add,
            limits,
            Choices.seeded(0));
    Outcome outcome = Engines.of(program, engine).run(request);
    if (workload.kind() == Workload.Kind.FUNC) {
      transcript.add(
          outcome instanceof Outcome.Stopped stopped
              ? stopped.toString()
              : OutcomeText.value(outcome, Phrase.RESULT));
    } else {
      OutcomeText.state(outcome, program.variables(), transcript::add);
    }
    return transcript.lines();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("workloads")
  void noLoopCollapsesSoEnginesAreWhatIsMeasured(Workload workload) {
    Program program = workload.anyProgram();
    assertThat(
            ProgramOptimiser.optimise(
                    program, Observables.ofRun(program.variables(), Limits.DEFAULT))
                .fired())
        .as(workload.name())
        .doesNotContain(Pass.LOOPS);
  }
}
