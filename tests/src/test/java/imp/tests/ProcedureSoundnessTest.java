package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramOptimiser;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.DeepStack;
import imp.frontend.text.Source;
import imp.jit.tier.Tuning;
import imp.opt.passes.Observables;
import imp.semantics.run.Choices;
import imp.semantics.run.Engine;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.verify.security.InformationFlow;
import imp.verify.security.SecurityPolicy;
import imp.vm.machine.RunListener;
import java.io.Reader;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The optimiser and the security check, tried on programs with procedures and arrays. */
class ProcedureSoundnessTest {
  /** The profile {@code campaigns} raises this, to try many more programs. */
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  private static final Set<String> PUBLIC = Set.of("l", "la");
  private static final SecurityPolicy POLICY =
      new SecurityPolicy(Map.of("h", 1, "ha", 1), Optional.of(0), 0, 0);

  private record Run(Outcome outcome, List<String> output) {}

  private final Random random = new Random(15);
  private final SmallPrograms programs = new SmallPrograms(random);

  private static SourceProgram read(String text) {
    return ProgramReader.readSource(new Source("t.imp", text), SourceOptions.DEFAULT);
  }

  private static State state(List<String> first, List<String> second) {
    return Inputs.parse(Stream.concat(first.stream(), second.stream()).toList(), 64).state();
  }

  private static Run run(Engine engine, State initial, Limits limits) {
    List<String> output = new ArrayList<>();
    Request request =
        new Request(initial, Reader.nullReader(), output::add, limits, Choices.seeded(0));
    return new Run(engine.run(request), output);
  }

  private static Engine plain(Program program) {
    return Engines.of(program, EngineKind.BIGSTEP, Tuning.DEFAULT, RunListener.NONE);
  }

  @Test
  void anOptimisedRunEndsAsThePlainOneDoesWhicheverInputsAreArrays() {
    DeepStack.run(this::optimiseAndRun);
  }

  private void optimiseAndRun() {
    Set<Outcome.Kind> endings = EnumSet.noneOf(Outcome.Kind.class);
    for (int i = 0; i < 300 * SCALE; i++) {
      SourceProgram program = read(programs.next());
      Limits limits = Limits.DEFAULT.withFuel(random.nextInt(80)).withMaxDepth(6);
      Set<String> shown = random.nextBoolean() ? PUBLIC : program.variables();
      Engine optimised =
          ProgramOptimiser.engine(
              program, Observables.ofRun(shown, limits), EngineKind.BIGSTEP, RunListener.NONE);
      for (int j = 0; j < 4; j++) {
        State initial = state(programs.inputs("h", "ha"), programs.inputs("l", "la"));
        Run expected = only(shown, run(plain(program), initial, limits));
        assertThat(only(shown, run(optimised, initial, limits)))
            .as("%s from %s", program.source().text(), initial)
            .isEqualTo(expected);
        endings.add(expected.outcome().kind());
      }
    }
    assertThat(endings).containsExactly(Outcome.Kind.values());
  }

  @Test
  void theTextThatOptPrintsRunsAsTheOriginalDoes() {
    DeepStack.run(this::printAndRun);
  }

  private void printAndRun() {
    Limits limits = Limits.DEFAULT.withMaxDepth(6).withFuel(5000);
    int compared = 0;
    for (int i = 0; i < 100 * SCALE; i++) {
      SourceProgram program = read(programs.next());
      Result printed = Result.imp("opt", "--arrays=h,l,ha,la", "-e", program.source().text());
      State initial = state(programs.inputs("h", "ha"), programs.inputs("l", "la"));
      Run expected = run(plain(program), initial, limits);
      Run actual = run(plain(read(printed.out())), initial, limits);
      if (expected.outcome() instanceof Outcome.Terminated) {
        assertThat(only(program.variables(), actual)).as(printed.out()).isEqualTo(expected);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(20);
  }

  @Test
  void twoRunsOfAnAcceptedProgramThatDifferOnlyInSecretsLookTheSame() {
    DeepStack.run(this::checkAndRun);
  }

  private void checkAndRun() {
    int accepted = 0;
    int leaking = 0;
    for (int i = 0; i < 1500 * SCALE; i++) {
      SourceProgram program = read(programs.next());
      boolean isAccepted = InformationFlow.check(program.tree(), POLICY).isEmpty();
      boolean leaks = (isAccepted || leaking < 100) && leaks(plain(program));
      assertThat(isAccepted && leaks).as(program.source().text()).isFalse();
      accepted += isAccepted ? 1 : 0;
      leaking += leaks ? 1 : 0;
    }
    assertThat(accepted).isGreaterThan(100);
    assertThat(leaking).isEqualTo(100);
  }

  private boolean leaks(Engine engine) {
    Limits limits = Limits.DEFAULT.withFuel(200);
    for (int i = 0; i < 3; i++) {
      List<String> known = programs.inputs("l", "la");
      Set<Run> seen = new HashSet<>();
      for (int j = 0; j < 6; j++) {
        Run run = run(engine, state(known, programs.inputs("h", "ha")), limits);
        if (run.outcome() instanceof Outcome.Terminated) {
          seen.add(only(PUBLIC, run));
        }
      }
      if (seen.size() > 1) {
        return true;
      }
    }
    return false;
  }

  private static Run only(Set<String> shown, Run run) {
    return new Run(run.outcome().withState(run.outcome().state().only(shown)), run.output());
  }
}
