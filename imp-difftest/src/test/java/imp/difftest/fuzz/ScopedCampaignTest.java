package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Reproducer;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.difftest.reduce.Reducer;
import imp.frontend.core.DeepStack;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Campaigns with the features {@code procs} and {@code arrays}. */
class ScopedCampaignTest {
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  private static final Generator SOURCE =
      new Generator(15, EnumSet.allOf(Feature.class), Generator.Form.SOURCE);

  private static Optional<Finding> hunt(ScopedFault fault, long count) {
    return DeepStack.call(
        () ->
            LongStream.range(0, count)
                .mapToObj(index -> SOURCE.generate(index).test())
                .flatMap(test -> Finding.first(test, test.expected(), List.of(fault)).stream())
                .findFirst());
  }

  @Test
  void ourEnginesAgree() {
    Generator generator = new Generator(15, EnumSet.allOf(Feature.class), Generator.Form.BOTH);
    Campaign.Result result =
        new Campaign(generator, EngineSelection.own(), 2)
            .run(1200L * SCALE, Limits.FOREVER, summary -> {});
    assertThat(result.finding().map(found -> Reproducer.write(Reducer.reduce(found), "")))
        .isEmpty();
    assertThat(result.summary().share(CampaignSummary.RAN_COMPILED)).isGreaterThan(0.6);
  }

  @ParameterizedTest
  @EnumSource(names = {"SOURCE", "STACK"})
  void mostProgramsTerminateAndTheRestStopInEveryWay(Generator.Form form) {
    Generator generator = new Generator(15, EnumSet.of(Feature.PROCS, Feature.ARRAYS), form);
    List<Outcome> outcomes =
        DeepStack.call(
            () ->
                LongStream.range(0, 1500)
                    .mapToObj(index -> generator.generate(index).test().expected().outcome())
                    .toList());
    List<Outcome.Stopped> stops =
        outcomes.stream()
            .filter(Outcome.Stopped.class::isInstance)
            .map(Outcome.Stopped.class::cast)
            .toList();
    assertThat(stops.size()).isLessThan(outcomes.size() * 4 / 10);
    assertThat(stops.stream().filter(stop -> stop.calls().depth() > 0).map(Outcome.Stopped::reason))
        .contains(Reason.Limit.FUEL, Reason.Limit.DEPTH, Reason.Fault.OUT_OF_BOUNDS);
    assertThat(stops.stream().map(Outcome.Stopped::reason))
        .contains(Reason.Limit.CELLS, Reason.Fault.NOT_A_NUMBER, Reason.Fault.NO_LENGTH);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void aFaultIsFoundAndReducedToAFewLines(ScopedFault fault) {
    Finding reduced = Reducer.reduce(hunt(fault, 3000).orElseThrow());
    String text = reduced.test().program().source().text();
    assertThat(reduced.difference().kind()).as(text).isEqualTo(Difference.Kind.RESULT);
    assertThat(text.lines().count()).as(text).isLessThanOrEqualTo(12);
  }

  @Test
  void theSameEngineWithNoFaultPasses() {
    assertThat(hunt(ScopedFault.NONE, 300)).isEmpty();
  }
}
