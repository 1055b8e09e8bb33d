package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExploreTest {
  private static final String NOCE = "x := 0; (x := x + 1 or x := x + 2); (x := x * 2 or skip)";

  @Test
  void sourceAndCodeHaveTheSameThreeOutcomes() {
    for (String program : List.of(NOCE, Result.imp("compile", "-e", NOCE).out())) {
      assertThat(Result.imp("explore", "-e", program))
          .isEqualTo(
              new Result(
                  0,
                  """
          x = 1  --choices 01
          x = 2  --choices 00
          x = 4  --choices 10
          final states: 3
          can go wrong: no
          can loop for ever: no
          """,
                  ""));
    }
  }

  @Test
  void repeatsAreMergedAndEachOutcomeCanBeReplayed() {
    String program = "(x := x + 1 or skip);".repeat(30);
    Result result = Result.imp("explore", "-e", program, "--states=465");
    assertThat(result.out()).contains("final states: 31\n");
    assertThat(result.out().lines().limit(31))
        .allSatisfy(
            line -> {
              String[] parts = line.split("  --choices ", -1);
              assertThat(Result.imp("run", "-e", program, "--choices", parts[1]).out())
                  .isEqualTo(parts[0] + "\n");
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x := 1 or x := 2 or x := 1 / x             | 1 | goes wrong at 1:28 (division by zero) with x = 0  --choices 11
      skip or diverge                            | 0 | can loop for ever: yes, after --choices 1
      skip or while true do x := (x + 1) % 5 done | 0 | can loop for ever: yes, after --choices 1
      repeat x := 0 or x := 1 until x = 1        | 0 | can loop for ever: yes, by repeating the choices 0
      repeat x := x + 1; (y := 1 or skip) until y = 1 | 3 | the search was cut short: there are too many configurations
      while true do x := x + 1 done or x := 7    | 3 | x = 7  --choices 1
      read x or skip; read y                     | 0 | x = 0, y = 5  --choices 1
      """)
  void tellsWhatCanHappen(String program, int exitCode, String expected) {
    Result result =
        Result.imp("5 6", List.of("explore", "-e", program, "--states=500", "--fuel=5000"));
    assertThat(result.out()).contains(expected);
    assertThat(result.exitCode()).isEqualTo(exitCode);
  }
}
