package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.jit.tier.Tuning;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import java.math.BigInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that are far too large for one JVM method, or too deep for a plain recursion. */
class LargeProgramTest {
  static Stream<Arguments> programs() {
    return Stream.of(
        Arguments.of(
            "100,000 statements over 5,000 variables",
            "while i < 3 do "
                + each(100_000, k -> "v" + k % 5000 + " := v" + k % 5000 + " + 1;")
                + "i := i + 1 done; r := v0 + v4999",
            120),
        Arguments.of("a sum of 100,000 terms", "x := 2; r := x" + " + x".repeat(99_999), 200_000),
        Arguments.of(
            "10,000 nested conditionals",
            "if r < 10000 then r := r + 1; ".repeat(10_000) + "end ".repeat(10_000),
            10_000),
        Arguments.of(
            "10,000 nested loops",
            "while r < 1 do ".repeat(10_000) + "r := 7 " + "done ".repeat(10_000),
            7),
        Arguments.of(
            "10,000 nested parentheses",
            "x := 1; r := " + "(x + ".repeat(10_000) + "x" + ")".repeat(10_000),
            10_001),
        Arguments.of(
            "a chain of 20,000 else-ifs",
            "x := 19990;"
                + each(20_000, k -> "if x = " + k + " then r := " + 2 * k + " else ")
                + "end ".repeat(20_000),
            39_980),
        Arguments.of(
            "70,000 distinct constants",
            each(70_000, k -> "r := r + " + (k + 5_000_000_000L) + ";"),
            350_002_449_965_000L),
        Arguments.of(
            "a condition of 20,000 terms",
            "if " + "x < 0 or ".repeat(20_000) + "true then r := 1 end",
            1),
        Arguments.of(
            "the longest expressions",
            each(2000, k -> "r := r + v" + k + " * 300 + w" + k + " div 7 - u" + k + " % 9 + 1;"),
            2000));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void runsOnEveryEngineInSmallMethods(String name, String text, long expected) {
    Program program = ProgramReader.read(new Source(name, text));
    for (EngineKind kind : EngineKind.values()) {
      Outcome outcome = Engines.of(program, kind).run(Request.of(State.ZERO, Limits.DEFAULT));
      assertThat(outcome).as("%s", kind).isInstanceOf(Outcome.Terminated.class);
      assertThat(outcome.state().get("r")).as("%s", kind).isEqualTo(BigInteger.valueOf(expected));
    }
    Classes.check(program, Tuning.DEFAULT);
  }

  private static String each(int count, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
  }
}
