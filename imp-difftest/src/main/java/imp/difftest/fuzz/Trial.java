package imp.difftest.fuzz;

import imp.difftest.compare.AllOutcomes;
import imp.difftest.compare.Case;
import imp.difftest.compare.Coverage;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.Subject;
import imp.difftest.compare.Verdict;
import imp.difftest.generate.Generator;
import imp.frontend.run.Engine;
import imp.frontend.run.Limits;
import imp.frontend.run.Reason;
import imp.frontend.run.Report;
import imp.jit.pipeline.EngineKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What trying one generated case showed.
 *
 * @param tags the lines of the {@link Summary} that the case counts toward
 */
record Trial(List<String> tags, Coverage coverage, Optional<Finding> finding) {
  /** No generated case takes a fraction of this, so one that does has hung. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  static Trial of(Generator generator, Lineup lineup, long index) {
    Generator.Generated generated = generator.generate(index);
    Case test = generated.test().withLimits(generated.test().limits().withTime(PATIENCE));
    Observation.Ran expected = test.expected();
    List<String> tags = new ArrayList<>();
    tags.add(test.program().tree().isPresent() ? Summary.SOURCE : Summary.STACK);
    tags.add(Report.label(expected.outcome()));
    generated.features().forEach(feature -> tags.add(feature.toString()));
    Coverage coverage = new Coverage();
    for (Subject subject : lineup.subjects(test, index)) {
      Verdict verdict = Verdict.of(subject, test, expected);
      coverage.add(verdict);
      if (subject instanceof AllOutcomes && verdict.observation() instanceof Observation.Ran) {
        tags.add(Summary.EXPLORED);
      }
      if (verdict.difference().isPresent()) {
        tags.add(Summary.COMPARED);
        return new Trial(
            tags, coverage, Optional.of(new Finding(test, subject, verdict.difference().get())));
      }
    }
    if (!coverage.isEmpty()) {
      tags.add(Summary.COMPARED);
    }
    tags.addAll(seams(test));
    test.optimised().fired().forEach(pass -> tags.add(pass.toString()));
    return new Trial(tags, coverage, Optional.empty());
  }

  /** Finds out what a run does by seeing whether a tighter limit stops it. */
  private static List<String> seams(Case test) {
    Engine probe = test.program().engine(EngineKind.INTERP);
    Limits limits = test.limits();
    List<String> tags = new ArrayList<>();
    if (hits(test.withLimits(limits.withMaxBits(Long.SIZE)), probe, Reason.Limit.SIZE)) {
      tags.add(Summary.CROSSED);
    }
    if (turnsMoreThan(OwnEngine.EARLY.slice(), test, probe)) {
      tags.add(Summary.CHANGED_TIER);
    }
    if (turnsMoreThan(OwnEngine.LONG_RUN, test, probe)) {
      tags.add(Summary.LONG);
    }
    return tags;
  }

  private static boolean turnsMoreThan(int turns, Case test, Engine probe) {
    return test.limits().fuel() > turns
        && hits(test.withLimits(test.limits().withFuel(turns)), probe, Reason.Limit.FUEL);
  }

  private static boolean hits(Case test, Engine probe, Reason.Limit limit) {
    return test.runOn(probe).hit(limit);
  }
}
