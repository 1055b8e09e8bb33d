package imp.difftest.compare;

import static org.assertj.core.api.Assertions.assertThat;

import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateDifferenceTest {
  private static State after(String program) {
    return new TestCase(
            TestCase.source(program), State.ZERO, "", Limits.DEFAULT, 0, Optional.empty())
        .expected()
        .outcome()
        .state();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a := [1, [2, 3]]        | a := [1, [2, 4]]         | a[1][1] = 4, expected 3
          a := [1]                | a := [1, 0]              | a = [1, 0], expected [1]
          a := []                 | a := 0                   | a = 0, expected []
          a[7] := 1               | a[8] := 1                | a[7] = 0, expected 1
          a := [1]; b := a        | a := [1]; b := [1]       | a and b are two arrays, expected one
          a := [1]; b := [1]      | a := [1]; b := a         | a and b are one array, expected two
          a := [0]; a[0] := a     | a := [0]; a[0] := [a]    | a and a[0] are two arrays, expected one
          """)
  void namesTheFirstPlaceThatDiffers(String expected, String actual, String message) {
    assertThat(StateDifference.between(after(expected), after(actual))).contains(message);
  }

  @Test
  void equalCyclesDoNotDiffer() {
    String program = "a := [0, 5]; b := [a]; a[0] := b";
    assertThat(StateDifference.between(after(program), after(program))).isEmpty();
  }
}
