package imp.tests;

import static imp.tests.Result.imp;
import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.frontend.text.Source;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @Test
  void theProgramCanComeFromStandardInput() {
    assertThat(imp("y := x * 2", List.of("run", "-", "x=-21")))
        .isEqualTo(new Result(0, "x = -21\ny = -42\n", ""));
  }

  @Test
  void compiledCodeRunsAsItsSourceDoes() {
    String code = imp("compile", "-e", "while u < 3 do u := u + 1 done").out();
    assertThat(imp(code, List.of("run", "-"))).isEqualTo(new Result(0, "u = 3\n", ""));
  }

  @Test
  void theJvmListingShowsCheckedArithmetic() {
    assertThat(imp("compile", "--emit", "jvm", "-e", "x := x + y").out())
        .contains("implements imp/jit/codegen/CompiledCode", "LADD");
  }

  @Test
  void anUnknownInputGetsAWarningWithTheNearestName() {
    assertThat(imp("run", "-e", "total := count", "cuont=3"))
        .isEqualTo(
            new Result(
                0,
                "count = 0\ncuont = 3\ntotal = 0\n",
                "imp: warning: the program has no variable 'cuont'; the nearest is 'count'\n"));
  }

  @Test
  void aFaultShowsTheLineAndACaret() {
    assertThat(imp("run", "-e", "x := 1;\ny := x / z").err())
        .isEqualTo("<inline>:2:8: division by zero\ny := x / z\n       ^\n");
  }

  @Test
  void jsonHasDecimalStringsAndEscapedText() {
    assertThat(imp("run", "--json", "-e", "x := 7; print \"a\\\"\\n\"; assert false").out())
        .isEqualTo(
            "{\"output\":[\"a\\\"\\n\"],\"outcome\":\"went-wrong\",\"reason\":\"assertion-failed\","
                + "\"message\":\"assertion failed\",\"file\":\"<inline>\",\"line\":1,\"column\":24,\"state\":{\"x\":\"7\"}}\n");
  }

  @Test
  void aLimitShowsValuesOfUpToTenThousandDigits() {
    String nines = "9".repeat(10_000);
    assertThat(imp("run", "-e", "y := x + 1; diverge", "x=" + nines, "--fuel", "0").out())
        .isEqualTo("x = " + nines + "\ny = <integer of 33220 bits>\n");
  }

  @Test
  void anExplodingIntegerStopsAtTheDefaultLimit() {
    Result result = imp("run", "-e", "x := 2; while true do x := x * x done");
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.out()).isEqualTo("x = <integer of 8388609 bits>\n");
    assertThat(result.err()).contains("16777216 bits");
  }

  @ParameterizedTest
  @EnumSource
  @Timeout(60)
  void aTimeoutStopsALoopAndAWaitingRead(EngineKind engine) throws IOException {
    for (String text : List.of("x := 1; diverge", "x := 1; read y")) {
      try (PipedOutputStream silent = new PipedOutputStream()) {
        Result result =
            imp(
                new PipedInputStream(silent),
                List.of("run", "-e", text, "--show=x", "--timeout=0.05", "--engine=" + engine));
        assertThat(result.exitCode()).isEqualTo(3);
        assertThat(result.out()).isEqualTo("x = 1\n");
        assertThat(result.err()).startsWith("<inline>:1:9: out of time (--timeout 0.05)");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      run | no program
      run missing.imp | missing.imp: no such file
      run . | is a directory
      run -e skip x=1.5 | must be a decimal integer
      run -e skip x | expected name=value
      run -e skip x=1 x=2 | given a value twice
      run -e skip x=256 --max-bits 8 | limit of 8 bits
      run -e skip --max-bits 0 | --max-bits must be
      run -e skip --fuel -1 | --fuel must not be negative
      run -e skip --timeout 0 | positive number
      run -e skip -O2 | -O0 or -O1
      run -e skip --show 1x | not a variable's name
      run -e skip --engine fast | --engine
      run -e skip --feul 1 | Unknown option
      run -e FAIL --engine bigstep | runs only source
      compile -e skip x=1 | unexpected argument
      rnu | did you mean run?
          a.imp | did you mean 'imp run a.imp'?
          -e skip | did you mean 'imp run -e'?
          help rnu | did you mean run?
          run -e skip --fuel 1.5 | '1.5' is not a number that it can take
          run -e skip --fuel 1e99 | '1e99' is not a number that it can take
          run -e skip x=1e999999999 | over the size limit
          run -e skip x=1.55e1 | must be a decimal integer
          compile -e skip --jar x.jar --class my.int.Main | a word that Java reserves
          compile -e skip --jar x.jar --class record | a word that Java reserves
          compile -e skip --jar x.jar --class javax.script.Main | belongs to the JDK
          compile -e skip --jar x.jar --class sun.misc.Main | belongs to the JDK
      """)
  void badArgumentsGetOneLine(String args, String message) {
    Result result = imp(args.split(" "));
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).startsWith("imp: ").contains(message).hasLineCount(1);
  }

  @Test
  void sourceIsReadUpToTheLimitAndNoFurther() {
    String largest = " ".repeat(Source.MAX_BYTES - 6) + "x := 1";
    assertThat(imp(largest, List.of("run", "-")).out()).isEqualTo("x = 1\n");
    assertThat(imp(largest + " ", List.of("run", "-")))
        .isEqualTo(
            new Result(2, "", "imp: <stdin>: is over the limit of 64 MiB for a source file\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--help", "run --help", "compile -h", "help", "help run"})
  void helpShowsExamples(String args) {
    Result result = imp(args.split(" "));
    assertThat(result.exitCode()).isZero();
    assertThat(result.out()).contains("Examples:");
  }

  @ParameterizedTest
  @CsvSource({
    "check, name=value",
    "check, stack code",
    "opt, name=value",
    "opt, stack code",
    "compile, name=value",
    "verify, --ints"
  })
  void helpOffersNothingThatTheCommandRefuses(String command, String refused) {
    assertThat(imp(command, "--help").out()).contains("FILE").doesNotContain(refused);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e6", "1_000_000", "0.001E9"})
  void largeNumbersHaveShortForms(String million) {
    Result result =
        imp(
            "run",
            "-e",
            "while true do i := i + 1 done",
            "--fuel",
            million,
            "--max-bits",
            million,
            "--timeout",
            million,
            "n=" + million);
    assertThat(result.out()).isEqualTo("i = 1000001\nn = 1000000\n");
  }

  @Test
  void aFailedReadQuotesTheStartOfTheWord() {
    assertThat(imp("-012x\u001b 3", List.of("run", "-e", "read x")).err())
        .startsWith(
            "<inline>:1:1: read: the next word on standard input is not an integer: '-012x\uFFFD'\n");
    assertThat(imp("z".repeat(9999), List.of("run", "-e", "read x")).err())
        .contains("'" + "z".repeat(40) + "...'");
  }
}
