package imp.difftest.fuzz;

import imp.difftest.compare.AllOutcomes;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.EngineKind;
import imp.jit.tier.Tuning;
import imp.semantics.run.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Picks the engines that a generated case is tried on. */
public interface EngineSelection {
  List<? extends EngineUnderTest> engines(TestCase test, long index);

  /**
   * The interpreter at both levels, the JIT in one of its variants, and often one more reference
   * engine. For the same time, many programs on a few engines find more faults than a few programs
   * on all.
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
      // A run that never gets hot meets the compiler only if everything is compiled first.
      boolean compilesFirst = !getsHot(test) || random.nextInt(6) == 0;
      List<Predicate<OwnEngine>> roles = new ArrayList<>();
      roles.add(engine -> engine.kind() == EngineKind.INTERP && engine.level() == 0);
      roles.add(engine -> engine.kind() == EngineKind.INTERP && engine.level() == 1);
      roles.add(
          engine ->
              compilesFirst
                  ? engine.kind() == EngineKind.JIT
                  : engine.kind() == EngineKind.AUTO && !engine.tuning().equals(Tuning.DEFAULT));
      if (random.nextInt(3) == 0) {
        roles.add(engine -> !engine.kind().isFast());
      }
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

  private static boolean getsHot(TestCase test) {
    int turns = 3 * OwnEngine.SPLIT.slice();
    return test.limits().fuel() > turns
        && test.withLimits(test.limits().withFuel(turns)).expected().hit(Reason.Limit.FUEL);
  }
}
