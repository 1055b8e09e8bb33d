package imp.semantics.run;

import static org.assertj.core.api.Assertions.assertThat;

import imp.semantics.value.Heap;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StateTest {
  private static State parse(String... words) {
    return Inputs.parse(List.of(words), Limits.DEFAULT_MAX_BITS).state();
  }

  /** A state in which {@code a} is a cycle of so many arrays. */
  private static State ring(int length) {
    HeapArray last = HeapArray.zeros(1);
    HeapArray first = last;
    for (int i = 1; i < length; i++) {
      first = HeapArray.of(List.of(first));
    }
    last.set(BigInteger.ZERO, first);
    return State.of(Map.of("a", first));
  }

  @Test
  void arraysAreComparedByTheirCells() {
    assertThat(parse("a=[1,{2:3}]"))
        .isEqualTo(parse("a=[1,{2:3,4:0}]"))
        .hasSameHashCodeAs(parse("a=[1,{2:3}]"))
        .isNotIn(
            parse("a=[1,{2:4}]"),
            parse("a=[1,{1:3}]"),
            parse("b=[1,{2:3}]"),
            parse("a=[1,0]"),
            parse("a=[1]"));
    assertThat(parse("a=[]")).isNotIn(parse("a={}"), State.ZERO);
  }

  @Test
  void equalitySeesSharing() {
    HeapArray shared = HeapArray.zeros(1);
    State aliased = State.of(Map.of("a", shared, "b", shared));
    assertThat(aliased).isNotEqualTo(parse("a=[0]", "b=[0]"));
    assertThat(parse("a=[0]", "b=[0]")).isNotEqualTo(aliased);
    assertThat(aliased.only(Set.of("a"))).isEqualTo(parse("a=[0]"));
  }

  @Test
  void equalitySeesTheLengthOfACycle() {
    assertThat(ring(200_000)).isEqualTo(ring(200_000)).hasSameHashCodeAs(ring(200_000));
    assertThat(ring(2)).isNotIn(ring(1), ring(4));
  }

  @Test
  void aCopyKeepsCycles() {
    State ring = ring(200_000);
    Value copy = Heap.copier().apply(ring.value("a"));
    assertThat(copy).isNotSameAs(ring.value("a"));
    assertThat(State.of(Map.of("a", copy))).isEqualTo(ring);
  }

  @Test
  void hiddenVariablesAreNotShown() {
    State state = State.of(Map.of("$1", Value.of(1), "x", Value.of(2)));
    assertThat(state.show(List.of("$1", "x"))).containsOnlyKeys("x");
    assertThat(state.visible()).isEqualTo(parse("x=2"));
  }
}
