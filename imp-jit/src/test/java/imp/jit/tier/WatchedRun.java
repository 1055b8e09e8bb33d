package imp.jit.tier;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.jit.ir.GraphChecker;
import imp.jit.ir.Region;
import imp.jit.ir.Routine;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.vm.machine.RunListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A run on the JIT, with what it compiled and which guesses failed. Its outcome is checked against
 * the semantics.
 */
final class WatchedRun implements RunListener {
  /** Hot after a few turns, and with no patience for a guess that fails. */
  static final Tuning HASTY = new Tuning(8000, 8, 40, 0);

  final List<Region> regions = new ArrayList<>();
  final List<Integer> methodBytes = new ArrayList<>();

  /** For each compilation, whether it leaves some operation to the arithmetic on big integers. */
  final List<Boolean> takesForBig = new ArrayList<>();

  final List<String> failures = new ArrayList<>();

  /** How often the interpreter or an exact step took the run over. */
  int slowSpells;

  /** How often compiled code was entered. */
  int entries;

  private boolean lastTakesForBig;

  private Optional<Region> lastBuilt = Optional.empty();

  static WatchedRun of(String text, EngineKind kind) {
    return of(read(text), kind, Tuning.DEFAULT);
  }

  static WatchedRun of(Program program, EngineKind kind, Tuning tuning) {
    WatchedRun run = new WatchedRun();
    Tuning checked =
        tuning.withListener(
            (pass, graph) -> {
              new GraphChecker().after(pass, graph);
              run.lastBuilt = Optional.of(graph.region());
              run.lastTakesForBig =
                  graph.nodes().stream().anyMatch(node -> node.routine() == Routine.APPLY);
            });
    Request request = Request.of(State.ZERO, Limits.DEFAULT);
    assertThat(Engines.of(program, kind, checked, run).run(request))
        .isEqualTo(Engines.of(program, EngineKind.MACHINE).run(request));
    return run;
  }

  static Program read(String text) {
    return ProgramReader.read(new Source("test.imp", text));
  }

  @Override
  public void begins(Activity activity) {
    slowSpells += activity == Activity.INTERPRETING || activity == Activity.STEPPING ? 1 : 0;
    entries += activity == Activity.COMPILED ? 1 : 0;
  }

  @Override
  public void compiled(int position, int statements, int bytes) {
    regions.add(lastBuilt.orElseThrow());
    methodBytes.add(bytes);
    takesForBig.add(lastTakesForBig);
  }

  @Override
  public void guessFailed(int position, String subject) {
    failures.add(subject);
  }
}
