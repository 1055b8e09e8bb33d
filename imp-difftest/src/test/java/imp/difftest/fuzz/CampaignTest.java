package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Reproducer;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.difftest.reduce.Reducer;
import imp.opt.passes.Pass;
import imp.semantics.run.Limits;
import imp.vm.number.Threshold;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
  /** The profile {@code campaigns} raises this, to try many more programs. */
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  private static final int OPTIMISING_COMPILER = 4;

  @Test
  void ourEnginesAgreeEvenAfterHotSpotOptimisesTheirCode(@TempDir Path temp) throws IOException {
    Campaign campaign =
        new Campaign(
            new Generator(2026, Feature.scalar(), Generator.Form.BOTH), EngineSelection.own(), 2);
    Campaign.Result result;
    try (Recording recording = new Recording()) {
      recording.enable("jdk.Compilation").withoutThreshold();
      recording.start();
      result = campaign.run(3600L * SCALE, Limits.FOREVER, summary -> {});
      recording.dump(temp.resolve("run.jfr"));
    }
    assertThat(result.finding().map(found -> Reproducer.write(Reducer.reduce(found), "")))
        .isEmpty();
    assertThat(result.summary().count(CampaignSummary.COMPARED)).isEqualTo(3600L * SCALE);
    assertThat(Pass.O1).allMatch(pass -> result.summary().share(pass.toString()) > 0.05);
    assertThat(JitEvents.PASSES).allMatch(pass -> result.summary().share(pass) > 0.01);
    assertThat(
            List.of(
                CampaignSummary.FAILED_LATE,
                CampaignSummary.RECOMPILED,
                CampaignSummary.SPLIT,
                CampaignSummary.IRREDUCIBLE))
        .allMatch(event -> result.summary().share(event) > 0.005);
    assertThat(result.summary().share(CampaignSummary.EXPLORED)).isGreaterThan(0.05);
    assertThat(Threshold.values())
        .allMatch(
            threshold ->
                result.summary().count(threshold, false) > 0
                    && result.summary().count(threshold, true) > 0);
    assertThat(result.summary().share("terminated")).isGreaterThan(0.7);
    assertThat(result.summary().share(CampaignSummary.CROSSED)).isGreaterThan(0.2);
    assertThat(
            RecordingFile.readAllEvents(temp.resolve("run.jfr")).stream()
                .filter(event -> event.getInt("compileLevel") == OPTIMISING_COMPILER)
                .map(event -> event.<RecordedMethod>getValue("method"))
                .filter(Objects::nonNull)
                .anyMatch(method -> method.getType().getName().matches(".*codegen.Region\\d.*")))
        .isTrue();
  }

  @Test
  void coreProgramsUseOnlyThePapersLanguage() {
    Generator generator = new Generator(3, EnumSet.of(Feature.CORE), Generator.Form.SOURCE);
    for (int i = 0; i < 500; i++) {
      String text = generator.generate(i).test().program().source().text();
      assertThat(
              text.replaceAll(
                  "\\b(skip|if|then|else|end|while|do|done|and|not|[a-z]\\d*|\\d+)\\b|:=|[;+<()\\s]",
                  ""))
          .as(text)
          .isEmpty();
    }
  }
}
