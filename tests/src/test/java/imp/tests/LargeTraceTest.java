package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A line of a trace does not grow with the program. */
class LargeTraceTest {
  /** Sets {@code v1000} to 1, {@code v1001} to 1, and so on. */
  private static String assignments(int count) {
    return each(count, "v%s := 1", "; ");
  }

  private static String each(int count, String pattern, String separator) {
    return IntStream.range(1000, 1000 + count)
        .mapToObj(pattern::formatted)
        .collect(Collectors.joining(separator));
  }

  private static List<String> trace(String... args) {
    return Result.imp("", Stream.concat(Stream.of("trace", "-e"), Stream.of(args)).toList())
        .out()
        .lines()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "smallstep, text",
    "bigstep, json",
    "interp, json",
    "smallstep, latex",
    "bigstep, latex"
  })
  void aThousandStepsOverTenThousandVariablesWriteLittle(String engine, String format) {
    Result result =
        Result.imp("trace", "-e", assignments(10_000), "--engine=" + engine, "--format=" + format);
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.out().length()).isBetween(500_000, 5_000_000);
  }

  @Test
  void aStateIsCutOnlyIfItDoesNotFit() {
    assertThat(trace(assignments(90), "--steps=0").get(0))
        .endsWith("{" + each(90, "v%s = 0", ", ") + "})");
    assertThat(trace(assignments(91), "--steps=0").get(0))
        .endsWith("{" + each(90, "v%s = 0", ", ") + ", ... 1 more})");
  }

  @Test
  void theLatestChangesComeFirst() {
    assertThat(trace("y := 1; z := 2; x := 3; y := 0; " + assignments(200), "--steps=7").get(7))
        .contains("{y = 0, x = 3, z = 2, v1000 = 0, v1001 = 0, ")
        .contains("v1088 = 0, ... 111 more})");
  }

  @Test
  void aChangeToARealCounts() {
    String program = "real z; int " + each(200, "v%s", ", ") + "; z := 0.5";
    assertThat(trace(program)).last().asString().contains("{z = 0.5, v1000 = 0, ");
  }

  @Test
  void variablesThatAreNamedAreAllShown() {
    assertThat(trace(assignments(300), "--steps=0", "--show=" + each(200, "v%s", ",")).get(0))
        .endsWith("{" + each(200, "v%s = 0", ", ") + "})");
  }

  @Test
  void aHugeNameHidesNoOtherVariable() {
    assertThat(trace("z := 1; " + "a".repeat(20_000) + " := 2"))
        .last()
        .isEqualTo("-> (skip, {z = 1, ... 1 more})  [Assign]");
  }

  @ParameterizedTest
  @CsvSource({
    "smallstep, state",
    "bigstep, before",
    "bigstep, after",
    "interp, state",
    "interp, changed"
  })
  void jsonCountsTheOmittedVariablesAndEndsWithAll(String engine, String field) {
    assertThat(trace(assignments(200), "--engine=" + engine, "--format=json").get(0))
        .contains("},\"" + field + "Omitted\":110,")
        .endsWith("\"state\":{" + each(200, "\"v%s\":\"1\"", ",") + "}}");
  }

  @Test
  void theMachineShowsAStoreThatChangesNothing() {
    assertThat(trace("z := 0; " + assignments(200), "--engine=interp", "--steps=2").get(3))
        .containsPattern("\\[] +z = 0 ");
  }

  @Test
  void aDeepStackIsCutUnderItsTop() {
    String code = each(400, "LOADI %s", "\n");
    assertThat(trace(code))
        .last()
        .asString()
        .contains("[1399, 1398, ")
        .endsWith("1234, ... 234 more]");
    assertThat(trace(code, "--format=json").get(0)).contains("\"1234\"],\"stackOmitted\":234,");
  }

  @Test
  void aLongInstructionIsCut() {
    assertThat(trace("x := " + "9".repeat(20_000), "--engine=interp").get(1))
        .startsWith("   0  LOADI " + "9".repeat(994) + "...  []");
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "bigstep", "interp"})
  void noCutSplitsASurrogatePair(String engine) {
    for (String padding : List.of("", "a")) {
      String program = "print \"" + padding + "𝑥".repeat(2000) + "\"";
      assertThat(String.join("\n", trace(program, "--engine=" + engine)))
          .contains("𝑥".repeat(490) + "...")
          .doesNotContain("....", "?", "\uFFFD");
    }
  }
}
