package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Finding;
import imp.difftest.compare.OwnEngine;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.EngineKind;
import imp.jit.ir.GraphListener;
import imp.semantics.run.Limits;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The campaign of {@code imp fuzz} catches a fault in any pass of the JIT by a wrong result. */
class PassFaultTest {
  /** The campaign's own choice of engines, less those that never compile. */
  private static EngineSelection withFault(Supplier<GraphListener> fault) {
    return (test, index) ->
        EngineSelection.own().engines(test, index).stream()
            .filter(OwnEngine.class::isInstance)
            .map(OwnEngine.class::cast)
            .filter(engine -> engine.kind() == EngineKind.JIT || engine.kind() == EngineKind.AUTO)
            .map(engine -> withListener(engine, fault.get()))
            .toList();
  }

  private static OwnEngine withListener(OwnEngine engine, GraphListener listener) {
    return new OwnEngine(
        engine.label(), engine.kind(), engine.tuning().withListener(listener), engine.level());
  }

  @Test
  void everyPassHasAFault() {
    assertThat(Stream.of(PassFault.values()).map(PassFault::pass)).containsAll(JitEvents.PASSES);
  }

  @ParameterizedTest
  @EnumSource
  void isCaught(PassFault fault) {
    Finding finding = assertCaught(Feature.scalar(), fault::listener);
    assertThat(finding.difference().kind())
        .as(finding.describe())
        .isEqualTo(Difference.Kind.RESULT);
  }

  /** Each engine gets a listener of its own, which plants the fault. */
  static Finding assertCaught(Set<Feature> features, Supplier<GraphListener> fault) {
    Generator generator = new Generator(1, features, Generator.Form.SOURCE);
    Campaign.Result result =
        new Campaign(generator, withFault(fault), 2).run(20_000, Limits.FOREVER, summary -> {});

    assertThat(result.finding()).isPresent();
    Finding finding = result.finding().orElseThrow();
    OwnEngine sound = withListener((OwnEngine) finding.engine(), GraphListener.NONE);
    assertThat(Finding.first(finding.test(), finding.test().expected(), List.of(sound))).isEmpty();
    return finding;
  }
}
