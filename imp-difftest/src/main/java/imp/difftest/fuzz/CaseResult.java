package imp.difftest.fuzz;

import imp.difftest.compare.AllOutcomes;
import imp.difftest.compare.Coverage;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What trying one generated case showed.
 *
 * @param tags the lines of the {@link CampaignSummary} that the case counts toward
 */
record CaseResult(List<String> tags, Coverage coverage, Optional<Finding> finding) {
  /** No generated case takes a fraction of this, so one that does has hung. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  static CaseResult of(Generator generator, EngineSelection lineup, long index) {
    Generator.Generated generated = generator.generate(index);
    TestCase test = generated.test().withLimits(generated.test().limits().withTime(PATIENCE));
    Observation.Ran expected = test.expected();
    List<String> tags = new ArrayList<>();
    tags.add(
        test.program().match(source -> CampaignSummary.SOURCE, stack -> CampaignSummary.STACK));
    tags.add(OutcomeText.label(expected.outcome()));
    generated.features().forEach(feature -> tags.add(feature.toString()));
    Coverage coverage = new Coverage();
    for (EngineUnderTest subject : lineup.subjects(test, index)) {
      Verdict verdict = Verdict.of(subject, test, expected);
      coverage.add(verdict);
      if (subject instanceof AllOutcomes && verdict.observation() instanceof Observation.Ran) {
        tags.add(CampaignSummary.EXPLORED);
      }
      if (verdict.difference().isPresent()) {
        tags.add(CampaignSummary.COMPARED);
        return new CaseResult(
            tags, coverage, Optional.of(new Finding(test, subject, verdict.difference().get())));
      }
    }
    if (!coverage.isEmpty()) {
      tags.add(CampaignSummary.COMPARED);
    }
    tags.addAll(seams(test));
    test.optimised().fired().forEach(pass -> tags.add(pass.toString()));
    return new CaseResult(tags, coverage, Optional.empty());
  }

  /** Finds out what a run does by seeing whether a tighter limit stops it. */
  private static List<String> seams(TestCase test) {
    Engine probe = Engines.of(test.program(), EngineKind.INTERP);
    Limits limits = test.limits();
    List<String> tags = new ArrayList<>();
    if (hits(test.withLimits(limits.withMaxBits(Long.SIZE)), probe, Reason.Limit.SIZE)) {
      tags.add(CampaignSummary.CROSSED);
    }
    if (turnsMoreThan(OwnEngine.EARLY.slice(), test, probe)) {
      tags.add(CampaignSummary.CHANGED_TIER);
    }
    if (turnsMoreThan(OwnEngine.LONG_RUN, test, probe)) {
      tags.add(CampaignSummary.LONG);
    }
    return tags;
  }

  private static boolean turnsMoreThan(int turns, TestCase test, Engine probe) {
    return test.limits().fuel() > turns
        && hits(test.withLimits(test.limits().withFuel(turns)), probe, Reason.Limit.FUEL);
  }

  private static boolean hits(TestCase test, Engine probe, Reason.Limit limit) {
    return test.runOn(probe).hit(limit);
  }
}
