package imp.difftest.compare;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.SourceProgram;
import imp.jit.ir.GraphChecker;
import imp.jit.ir.GraphListener;
import imp.jit.tier.Tuning;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One of our engines, at one level of optimisation and with one set of thresholds. Each graph of
 * the JIT is checked after each pass.
 */
public record OwnEngine(String label, EngineKind kind, Tuning tuning, int level)
    implements EngineUnderTest {
  /** Methods of a few statements, so that small programs are split. */
  public static final Tuning SPLIT = new Tuning(500, 13, 10, 0);

  /** Hot after a few iterations, so that small programs change tier. */
  public static final Tuning EARLY = new Tuning(8000, 8, 40, 0);

  /** Profiles for long enough to judge branches, and puts up with a guess that fails once. */
  public static final Tuning PROFILED = new Tuning(8000, 4, 250, 1);

  /** A run with more fuel than this is repeated, so that HotSpot optimises its code. */
  public static final int LONG_RUN = 100_000;

  private static final int REPEATS = 12;
  private static final GraphChecker CHECKER = new GraphChecker();

  /**
   * Tests the code that the optimiser makes when fuel is not limited. It skips the cases that run
   * out of fuel.
   */
  public static final OwnEngine UNFUELLED =
      new OwnEngine("interp/no-fuel", EngineKind.INTERP, Tuning.DEFAULT, 1);

  /** Every engine that can run the program, at every level. */
  public static List<OwnEngine> all(Program program) {
    List<OwnEngine> engines = new ArrayList<>();
    for (int level = 0; level <= 1; level++) {
      for (EngineKind kind : EngineKind.values()) {
        if (Engines.canRun(program, kind)) {
          engines.add(new OwnEngine(kind.toString(), kind, Tuning.DEFAULT, level));
        }
      }
      engines.add(new OwnEngine("jit/split", EngineKind.JIT, SPLIT, level));
      engines.add(new OwnEngine("auto/early", EngineKind.AUTO, EARLY, level));
      engines.add(new OwnEngine("auto/split", EngineKind.AUTO, SPLIT, level));
      engines.add(new OwnEngine("auto/profiled", EngineKind.AUTO, PROFILED, level));
    }
    engines.add(UNFUELLED);
    return engines;
  }

  @Override
  public String name() {
    return label + " -O" + level;
  }

  @Override
  public Observation observe(TestCase test, Observation.Ran expected) {
    return observe(test, expected, JitListener.DEAF);
  }

  @Override
  public Observation observe(TestCase test, Observation.Ran expected, JitListener listener) {
    if (level == 0) {
      return run(test.program(), test, expected, listener);
    }
    if (test.program() instanceof SourceProgram && expected.hit(Reason.Limit.SIZE)) {
      return new Observation.Skipped("an optimised run may go past the size limit");
    } else if (equals(UNFUELLED) && expected.hit(Reason.Limit.FUEL)) {
      return new Observation.Skipped("the run needs its fuel to end");
    }
    TestCase tried =
        equals(UNFUELLED) ? test.withLimits(test.limits().withFuel(Limits.DEFAULT.fuel())) : test;
    Observation.Ran ran = run(tried.optimised().program(), tried, expected, listener);
    if (test.shown().isEmpty()) {
      return ran;
    }
    // What is not shown may be anything.
    Set<String> shown = test.shown().get();
    return Difference.between(expected.only(shown), ran.only(shown), test.program().source())
        .<Observation>map(Observation.Failed::new)
        .orElse(expected);
  }

  private Observation.Ran run(
      Program program, TestCase test, Observation.Ran expected, JitListener listener) {
    GraphListener checked =
        (pass, graph) -> {
          tuning.listener().after(pass, graph);
          CHECKER.after(pass, graph);
          listener.after(pass, graph);
        };
    Engine engine = Engines.of(program, kind, tuning.withListener(checked), listener);
    Observation.Ran first = test.runOn(engine);
    boolean repeats =
        kind == EngineKind.JIT && tuning.equals(Tuning.DEFAULT) && test.limits().fuel() > LONG_RUN;
    for (int i = 0; repeats && i < REPEATS && first.equals(expected); i++) {
      Observation.Ran again = test.runOn(engine);
      if (!again.equals(first)) {
        return again;
      }
    }
    return first;
  }
}
