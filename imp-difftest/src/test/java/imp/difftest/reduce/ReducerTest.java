package imp.difftest.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Difference;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReducerTest {
  private enum Wait {
    SHORT,
    LONGER,
    FULL
  }

  /**
   * Outlasts a short wait on a program with {@code late} in it, a longer one with {@code slow}, and
   * any with {@code stuck}.
   */
  private record Engine(Wait waits, List<String> waitedFor) implements EngineUnderTest {
    @Override
    public String name() {
      return "engine";
    }

    @Override
    public Observation observe(TestCase test, Observation.Ran expected) {
      String text = test.program().source().text();
      boolean isHurried = waits != Wait.FULL;
      boolean hangs =
          text.contains("stuck")
              || (isHurried && text.contains("slow"))
              || (waits == Wait.SHORT && text.contains("late"));
      if (hangs && !isHurried) {
        waitedFor.add(text);
      }
      return hangs
          ? Observation.failed(Difference.Kind.HANG, isHurried ? "short" : "full")
          : expected;
    }

    @Override
    public EngineUnderTest hurried() {
      return new Engine(Wait.SHORT, waitedFor);
    }

    @Override
    public EngineUnderTest lenient() {
      return new Engine(Wait.LONGER, waitedFor);
    }

    @Override
    public EngineUnderTest patient() {
      return new Engine(Wait.FULL, waitedFor);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Engine engine && engine.waits == waits;
    }

    @Override
    public int hashCode() {
      return waits.hashCode();
    }
  }

  private final Engine engine = new Engine(Wait.SHORT, new ArrayList<>());

  private final List<String> steps = new ArrayList<>();

  private Optional<Finding> smallest(String text) {
    TestCase test =
        new TestCase(
            TestCase.source(text), State.ZERO, "", Limits.DEFAULT.withFuel(9), 0, Optional.empty());
    return new Reducer(steps::add)
        .smallest(Finding.first(test, test.expected(), List.of(engine)).orElseThrow());
  }

  @Test
  void aHangIsReducedInAHurryAndWaitedForOnce() {
    Finding found = smallest("a := 1; b := 2; stuck := 3 + a * b; c := 4").orElseThrow();
    assertThat(found.difference().detail()).isEqualTo("full");
    assertThat(engine.waitedFor()).containsExactly("stuck := 0\n");
  }

  @Test
  void aHangLosesAllTheAssignmentsThatNoConditionNeedsInOneStep() {
    String text = "a := 1; while stuck < 0 do b := a; stuck := 1; c := b done; d := c; skip";
    TestCase test =
        new TestCase(
            TestCase.source(text), State.ZERO, "", Limits.DEFAULT.withFuel(9), 0, Optional.empty());
    Com tree = ((SourceProgram) test.program()).tree();
    assertThat(Slices.of(test, tree).findFirst().orElseThrow().get().program().source().text())
        .isEqualTo("while stuck < 0 do\n  stuck := 1\ndone\n");
  }

  @Test
  void aRunThatIsOnlySlowIsNoFinding() {
    assertThat(smallest("a := 1; slow := 2")).isEmpty();
  }

  @Test
  void aRunThatEndsWhenGivenALittleLongerIsNotEvenReduced() {
    assertThat(smallest("a := 1; late := 2")).isEmpty();
    assertThat(steps).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"stuck := 1; slow := 2", "slow := 2; stuck := 1"})
  void aSlowRunDoesNotLeadTheSearchAstray(String text) {
    assertThat(smallest(text).orElseThrow().test().program().source().text())
        .isEqualTo("stuck := 0\n");
  }
}
