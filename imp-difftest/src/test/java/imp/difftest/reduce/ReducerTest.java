package imp.difftest.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Difference;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReducerTest {
  /** Seems to hang on each program with {@code slow} in it, and really does with {@code stuck}. */
  private record Engine(boolean isHurried, List<String> waitedFor) implements EngineUnderTest {
    @Override
    public String name() {
      return "engine";
    }

    @Override
    public Observation observe(TestCase test, Observation.Ran expected) {
      String text = test.program().source().text();
      boolean hangs = text.contains("stuck") || (isHurried && text.contains("slow"));
      if (hangs && !isHurried) {
        waitedFor.add(text);
      }
      return hangs
          ? Observation.failed(Difference.Kind.HANG, isHurried ? "short" : "full")
          : expected;
    }

    @Override
    public EngineUnderTest hurried() {
      return new Engine(true, waitedFor);
    }

    @Override
    public EngineUnderTest patient() {
      return new Engine(false, waitedFor);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Engine engine && engine.isHurried == isHurried;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(isHurried);
    }
  }

  private final Engine engine = new Engine(true, new ArrayList<>());

  private Optional<Finding> smallest(String text) {
    TestCase test =
        new TestCase(
            TestCase.source(text), State.ZERO, "", Limits.DEFAULT.withFuel(9), 0, Optional.empty());
    return new Reducer(step -> {})
        .smallest(Finding.first(test, test.expected(), List.of(engine)).orElseThrow());
  }

  @Test
  void aHangIsReducedInAHurryAndWaitedForOnce() {
    Finding found = smallest("a := 1; b := 2; stuck := 3 + a * b; c := 4").orElseThrow();
    assertThat(found.difference().detail()).isEqualTo("full");
    assertThat(engine.waitedFor()).containsExactly("stuck := 0\n");
  }

  @Test
  void aRunThatIsOnlySlowIsNoFinding() {
    assertThat(smallest("a := 1; slow := 2")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"stuck := 1; slow := 2", "slow := 2; stuck := 1"})
  void aSlowRunDoesNotLeadTheSearchAstray(String text) {
    assertThat(smallest(text).orElseThrow().test().program().source().text())
        .isEqualTo("stuck := 0\n");
  }
}
