package imp.difftest.fuzz;

import imp.difftest.compare.AllOutcomes;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.EngineKind;
import imp.jit.tier.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Picks the engines that a generated case is tried on. */
public interface EngineSelection {
  List<? extends EngineUnderTest> engines(TestCase test, long index);

  /**
   * The interpreter at both levels, the JIT, and two more of our engines, at a level and in a
   * variant that change from case to case. For the same time, many programs on a few engines find
   * more faults than a few programs on all.
   */
  static EngineSelection own() {
    return (test, index) -> {
      List<OwnEngine> all = OwnEngine.all(test.program());
      if (test.limits().fuel() > OwnEngine.LONG_RUN) {
        return all.stream()
            .filter(
                engine ->
                    engine.level() == 0
                        && engine.kind().isFast()
                        && engine.tuning().equals(Tuning.DEFAULT))
            .toList();
      }
      SplittableRandom random = new SplittableRandom(index);
      List<Predicate<OwnEngine>> roles =
          List.of(
              engine -> engine.kind() == EngineKind.INTERP && engine.level() == 0,
              engine -> engine.kind() == EngineKind.INTERP && engine.level() == 1,
              engine -> engine.kind() == EngineKind.JIT,
              engine -> engine.kind() == EngineKind.AUTO,
              engine -> !engine.kind().isFast());
      List<EngineUnderTest> engines = new ArrayList<>();
      for (Predicate<OwnEngine> role : roles) {
        List<OwnEngine> fitting = all.stream().filter(role).toList();
        engines.add(fitting.get(random.nextInt(fitting.size())));
      }
      if (AllOutcomes.suits(test.program())) {
        engines.add(new AllOutcomes(24));
      }
      return engines;
    };
  }
}
