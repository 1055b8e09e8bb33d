package imp.difftest.fuzz;

import imp.difftest.compare.AllOutcomes;
import imp.difftest.compare.Coverage;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Verdict;
import imp.difftest.generate.CaseSource;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What trying one generated case showed.
 *
 * @param tags the counts in the {@link CampaignSummary} that this case adds to
 */
record CaseResult(Set<String> tags, Coverage coverage, Optional<Finding> finding) {
  /** Generated cases take far less time than this, so a run that reaches it has hung. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  static CaseResult of(CaseSource generator, EngineSelection selection, long index) {
    Generator.Generated generated = generator.generate(index);
    TestCase test = generated.test().withLimits(generated.test().limits().withTime(TIMEOUT));
    Observation.Ran expected = test.expected();
    Set<String> tags = new HashSet<>();
    tags.add(
        test.program()
            .match(
                source -> CampaignSummary.SOURCE,
                stack -> CampaignSummary.STACK,
                func -> CampaignSummary.FUNC));
    tags.add(OutcomeText.label(expected.outcome()));
    generated.features().forEach(feature -> tags.add(feature.toString()));
    Coverage coverage = new Coverage();
    List<? extends EngineUnderTest> engines = selection.engines(test, index);
    for (EngineUnderTest engine : engines) {
      Verdict verdict = Verdict.of(engine, test, expected, new JitEvents(tags));
      coverage.add(verdict);
      if (engine instanceof AllOutcomes && verdict.observation() instanceof Observation.Ran) {
        tags.add(CampaignSummary.EXPLORED);
      }
      if (verdict.difference().isPresent()) {
        tags.add(CampaignSummary.COMPARED);
        return new CaseResult(
            tags, coverage, Optional.of(new Finding(test, engine, verdict.difference().get())));
      }
    }
    if (!coverage.isEmpty()) {
      tags.add(CampaignSummary.COMPARED);
    }
    if (!coverage.isEmpty() && expected.outcome() instanceof Outcome.Terminated) {
      generated.side().ifPresent(side -> tags.add(side.toString()));
    }
    if (engines.stream().anyMatch(OwnEngine.class::isInstance)) {
      tags.addAll(coverageTags(test));
      test.optimised().fired().forEach(pass -> tags.add(pass.toString()));
    }
    return new CaseResult(tags, coverage, Optional.empty());
  }

  /**
   * Finds out whether the run passes 64 bits, or loops for long, by seeing if a lower limit stops
   * it.
   */
  private static List<String> coverageTags(TestCase test) {
    Engine interpreter = Engines.of(test.program(), EngineKind.INTERP);
    Limits limits = test.limits();
    List<String> tags = new ArrayList<>();
    if (hits(test.withLimits(limits.withMaxBits(Long.SIZE)), interpreter, Reason.Limit.SIZE)) {
      tags.add(CampaignSummary.CROSSED);
    }

    if (iteratesMoreThan(OwnEngine.LONG_RUN, test, interpreter)) {
      tags.add(CampaignSummary.LONG);
    }
    return tags;
  }

  private static boolean iteratesMoreThan(int iterations, TestCase test, Engine interpreter) {
    return test.limits().fuel() > iterations
        && hits(
            test.withLimits(test.limits().withFuel(iterations)), interpreter, Reason.Limit.FUEL);
  }

  private static boolean hits(TestCase test, Engine interpreter, Reason.Limit limit) {
    return test.runOn(interpreter).hit(limit);
  }
}
