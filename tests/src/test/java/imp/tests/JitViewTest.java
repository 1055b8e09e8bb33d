package imp.tests;

import static imp.tests.Result.imp;
import static org.assertj.core.api.Assertions.assertThat;

import imp.jit.view.Listing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code imp compile} and {@code imp run --stats} show of the JIT. */
class JitViewTest {
  private static final String SQUARES =
      """
      while i < n do
        s := s + i * i;
        i := i + 1
      done
      """;

  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>&lt;<!--";

  @Test
  void theIrHasIntervalsAndRepresentations() {
    assertThat(imp("compile", "--emit=ir", "-e", "x := y % 10").out())
        .startsWith("// statements 0 to 0, line 1\nb0:\n")
        .containsPattern("; x \\[0, 9] (int|long)\n");
  }

  @Test
  void eachPassCanBeShownAndTheLastIsTheDefault() {
    List<String> texts =
        Listing.PASSES.stream()
            .map(pass -> imp("compile", "--emit=ir", "--after", pass, "-e", SQUARES).out())
            .toList();
    assertThat(texts).allSatisfy(text -> assertThat(text).contains("lines 1 to 3", " = phi "));
    assertThat(imp("compile", "--emit=ir", "-e", SQUARES).out())
        .isEqualTo(texts.get(texts.size() - 1))
        .isNotEqualTo(texts.get(0));
  }

  @Test
  void anUnknownPassIsRefusedWithTheListOfPasses() {
    Result result = imp("compile", "--emit=ir", "--after=inlining", "-e", SQUARES);
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err())
        .contains("'inlining'", "build, state-sharing,")
        .contains(Listing.PASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "--after=build, --after needs --emit ir",
    "--emit=html --after=build, --after needs --emit ir",
    "--run, --run needs --emit",
    "--emit=dot n=1, unexpected argument 'n=1'",
    "--emit=ir --fuel=5, need --run",
    "--emit=ir --seed=5, need --run"
  })
  void optionsThatWouldHaveNoEffectAreRefused(String options, String message) {
    Result result = imp(SQUARES, List.of(("compile - " + options).split(" ")));
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void initialValuesGiveTheCodeForTheirProfile() {
    String loop = "while i < 200000 do i := i + 1; s := (s + k) % 7 done; print \"the end\"";
    assertThat(imp("compile", "--emit=ir", "-e", loop, "k=3").out())
        .containsPattern("; k \\[[03],")
        .doesNotContain("the end");
    assertThat(imp("compile", "--emit=ir", "-e", loop, "k=-3").out()).contains("; k [-");
  }

  @Test
  void aRunThatNeverEndsIsShownUpToItsLimit() {
    Result result =
        imp(
            "compile",
            "--emit=jvm",
            "--run",
            "--fuel=200000",
            "-e",
            "while true do i := i + 1 done");
    assertThat(result.exitCode()).isZero();
    assertThat(result.out()).contains("IRETURN");
    assertThat(result.err()).contains("fuel");
  }

  @Test
  void aRunThatCompilesNothingSaysSo() {
    Result result = imp("compile", "--emit=ir", "-e", SQUARES, "n=3");
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("the run compiled nothing");
  }

  @Test
  void aRegionThatWasTooLargeIsShownOnlyAsItsPieces() {
    String program = "a := a * b + c * d; b := a / c - b % d; print a * b;\n".repeat(150) + "skip";
    String text = imp("compile", "--emit=ir", "-e", program).out();
    List<MatchResult> titles =
        matches("// statements (\\d+) to (\\d+), lines? [\\d to]+\nb0:", text);
    assertThat(titles).hasSizeGreaterThan(1).hasSameSizeAs(matches("(?m)^b0:", text));
    int next = 0;
    for (MatchResult title : titles) {
      assertThat(Integer.parseInt(title.group(1))).isEqualTo(next);
      next = Integer.parseInt(title.group(2)) + 1;
    }
  }

  @Test
  void thePageTracesEveryColumnToTheSource() {
    List<MatchResult> columns =
        matches(
            "(?s)<button[^>]*>([^<]*)</button>(.*?)</section>",
            imp("compile", "--emit=html", "-e", SQUARES).out());
    List<String> headings = new ArrayList<>(List.of("source", "stack code"));
    Listing.PASSES.forEach(pass -> headings.add("IR after " + pass));
    headings.add("bytecode");
    assertThat(columns.stream().map(column -> column.group(1).replace(" (no change)", "")))
        .containsExactlyElementsOf(headings);
    for (MatchResult column : columns) {
      assertThat(matches("<p data-line=\"(\\d+)\">.*(\\*|MUL|mul)", column.group(2)))
          .as(column.group(1))
          .isNotEmpty()
          .allSatisfy(product -> assertThat(product.group(1)).isEqualTo("2"));
    }
  }

  @Test
  void thePageNeedsNoOtherFile() {
    assertThat(imp("compile", "--emit=html", "-e", SQUARES).out())
        .contains("addEventListener", ".marked {")
        .doesNotContain("src=", "href=", "url(", "@import");
  }

  @Test
  void aProgramsTextStaysTextOnThePage(@TempDir Path temp) throws IOException {
    String template = "// %s\nx' := 1; print \"%s\"\n";
    Path file = temp.resolve("<img src=x onerror=alert(2)>\u001b.imp");
    Files.writeString(file, template.formatted(HOSTILE + "\u202e", HOSTILE));
    String page = imp("compile", "--emit=html", file.toString()).out();
    assertThat(page)
        .contains("<title>&lt;img src=x onerror=alert(2)&gt;")
        .contains("// &lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;&amp;lt;&lt;!--")
        .contains("PRINTS \"&lt;/script&gt;")
        .doesNotContain("\u001b", "\u202e");
    assertThat(tags(page))
        .isEqualTo(tags(imp("compile", "--emit=html", "-e", template.formatted("a", "a")).out()));
  }

  @Test
  void aProgramTooLargeForAPageIsRefused() {
    Result result = imp("compile", "--emit=html", "-e", "x := 1;".repeat(10_000) + "x := 1");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("at most 20000 instructions", "has 20002");
  }

  @Test
  void statisticsListEachCompilationAndEachFailedGuardWithItsLine() {
    String program =
        """
        k := 1;
        while i < 400000 do
          i := i + 1;
          k := k + i / 300000 * 4000000000000000000
        done
        """;
    String report = imp("run", "--stats", "-O0", "-e", program).err();
    List<MatchResult> rows = matches("(?m)^\\d+ +\\d+ +\\d+ +2 +while i < 400000 do$", report);
    assertThat(rows).hasSizeGreaterThan(1);
    assertThat(report)
        .containsPattern("methods generated +" + rows.size() + "\n")
        .containsPattern("\n\nfailed guard +times +line +source\n")
        .containsPattern("\nthe result of '.' +[1-9]\\d* +4 +k := k \\+ i / 300000");
  }

  @Test
  void statisticsHaveNoEmptyLists() {
    assertThat(imp("run", "--stats", "-e", "x := 1").err()).endsWith("none\n");
  }

  private static List<String> tags(String page) {
    return matches("<[^>]*>", page).stream().map(MatchResult::group).toList();
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
