package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.cli.Cli;
import imp.cli.io.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Programs with no annotation on their loops. Each in {@code tests/inference/right} has a twin in
 * {@code wrong}.
 */
class InferenceTest {
  private static final Path PROGRAMS = Script.ROOT.resolve("tests/inference");
  private static final String AMPLE = "--timeout=120";

  /** One for each family of guesses, unless the scale asks for all. */
  static Stream<String> names() throws IOException {
    if (Integer.getInteger("imp.tests.scale", 1) == 1) {
      return Stream.of(
          "sum-exceeds-twice.imp",
          "stride-keeps-remainder.imp",
          "count-or-nothing.imp",
          "phases-from-input.imp",
          "poly-product-by-halving.imp");
    }
    try (Stream<Path> files = Files.list(PROGRAMS.resolve("right"))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aRightProgramIsProvedByInvariantsThatHoldWhenWrittenOut(String name) {
    String file = PROGRAMS.resolve("right").resolve(name).toString();
    Result annotated = Result.imp("verify", "--annotate", AMPLE, file);
    assertThat(annotated.exitCode()).as("%s", annotated).isZero();
    assertThat(Result.imp(annotated.out(), List.of("verify", "--no-infer", AMPLE, "-")).exitCode())
        .as(annotated.out())
        .isZero();
  }

  @ParameterizedTest
  @MethodSource("names")
  void itsTwinIsRefutedByARunThatCanBeReplayed(String name) throws IOException {
    assertReplays(Files.readString(PROGRAMS.resolve("wrong").resolve(name)));
  }

  /** Gives what the report says to {@code imp run --check}, which must fail as it says. */
  static void assertReplays(String program) {
    Result refuted = Result.imp("verify", AMPLE, "-e", program);
    Matcher run =
        Pattern.compile(
                "  from (.*?)(?:, reading (.*))?\n  this is a real failing run: (.*) at (.*)\n")
            .matcher(refuted.out());
    assertThat(run.find()).as("%s", refuted).isTrue();
    assertThat(refuted.exitCode()).isEqualTo(1);
    List<String> arguments = new ArrayList<>(List.of("run", "--check", "-e", program));
    Pattern.compile("(?:'[^']*'|[^ '])++")
        .matcher(run.group(1).replace("any state", ""))
        .results()
        .forEach(word -> arguments.add(word.group().replace("'", "")));
    Result replayed = Result.imp(Objects.requireNonNullElse(run.group(2), ""), arguments);
    assertThat(replayed.err()).startsWith("<inline>:" + run.group(4) + ": " + run.group(3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "requires n >= 0 and m >= 0; ensures s = n * m; s := 0; for i := 1 to n do for j := 1 to m do s := s + 1 done done",
        "assume n >= 0; x := 0; y := 0; while x < n do x += 1; y += 2 done; while x > 0 do x -= 1; y -= 1 done; assert y = n",
        "assume n >= 0 and m >= 0; k := 0; for i := 1 to n do k += 1 done; for j := 1 to m do k += 1 done; for j := 1 to m do k -= 1 done; assert k = n",
        "assume(n >= 0); i = 7; s = 0; for (int i = 0; i < n; i++) { s += 2; } assert(s == 2 * n && i == 7);",
        "requires n >= 0; ensures s = 2 * n; s := 0; var i := 0 in while i < n do i += 1; s += 2 done end",
        "ensures forall k. 0 <= k < len(a) ==> a[k] = 0; for i := 0 to len(a) - 1 do a[i] := 0 done",
        "define fact(n) = if n <= 0 then 1 else n * fact(n - 1); requires n >= 0; ensures f = fact(n); f := 1; for i := 1 to n do f *= i done",
        "proc twice(n) requires n >= 0; ensures result = 2 * n; r := 0; while n > 0 do r += 2; n -= 1 done; return r end; assert twice(4) = 8"
      })
  void invariantsAndMeasuresAreFoundForEveryKindOfLoop(String program) {
    Result annotated = Result.imp("verify", "--annotate", AMPLE, "-e", program);
    assertThat(annotated.err())
        .contains("inferred: invariant", "inferred: decreases", "verified: total");
    assertThat(Result.imp("verify", "--no-infer", AMPLE, "-e", annotated.out()).out())
        .as(annotated.out())
        .contains("verified: total");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ensures m >= 0; m := 0; i := 0; while i < 3 do read x; m := m + x; i := i + 1 done",
        "i := 0; s := 0; while i < 3 do read x; s := 2 * s + x; assume x > 500 * i; i := i + 1 done; assert s != 987654",
        "x := 0; for i := 1 to 9 do (x := 2 * x or x := 2 * x + 1) done; assert x != 341"
      })
  void aFailingRunIsFoundWhateverItMustReadOrChoose(String program) {
    assertReplays(program);
  }

  @Test
  void aWrittenInvariantIsStrengthenedOnlyOnRequest() {
    String program =
        "ensures s >= 0; s := 0; i := 0; while i < n invariant s >= 0 do s := s + i; i := i + 1 done";
    assertThat(Result.imp("verify", "--timeout=1", "-e", program).out())
        .contains("refuted: invariant is preserved")
        .doesNotContain("inferred");
    assertThat(Result.imp("verify", "--infer", AMPLE, "-e", program).out())
        .contains("inferred: invariant i >= 0\n", "verified: total");
  }

  @Test
  void whatIsNeitherProvedNorSeenToFailIsUnknown() {
    Result result =
        Result.imp(
            "verify",
            "--timeout=0.5",
            "-e",
            "x := 0; while x < 1000000000000 do x := x + 1 done; assert x = 7");
    assertThat(result.out()).contains("unknown: assertion", "not verified");
    assertThat(result.exitCode()).isEqualTo(3);
  }

  @Test
  void manyProgramsGetALineOfJsonEachAndOneThatIsRefusedStopsNoOther() {
    Result result =
        Result.imp(
            "verify",
            "--json",
            "no-such.imp",
            "-e",
            "x := 5; while x > 0 do x -= 1 done; assert x = 0",
            "-e",
            "read x; assert x != 7");
    assertThat(result.out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line).startsWith("{\"file\":\"no-such.imp\",\"verdict\":\"refused\""),
            line ->
                assertThat(line)
                    .contains(
                        "\"correctness\":\"total\"",
                        "\"invariant\":\"x >= 0\",\"decreases\":\"x\""),
            line ->
                assertThat(line)
                    .contains(
                        "\"verdict\":\"refuted\"", "\"diagnosis\":\"real\"", "\"stdin\":[\"7\"]"));
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @Test
  void progressIsShownOnlyOnATerminal() {
    String[] arguments = {"verify", "-e", "x := 5; while x > 0 do x -= 1 done; assert x = 0"};
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Cli.execute(
        arguments,
        new Terminal(InputStream.nullInputStream(), new ByteArrayOutputStream(), err, true));
    assertThat(err.toString(StandardCharsets.UTF_8))
        .contains("\r<inline>: guessing linear invariants", "\r<inline>: condition 1 of");
    assertThat(Result.imp(arguments).err()).isEmpty();
  }
}
