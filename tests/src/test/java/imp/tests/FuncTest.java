package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.Imp;
import imp.api.ImpProgram;
import imp.api.ImpValue;
import imp.api.WentWrongException;
import imp.func.syntax.FuncParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands and the API on FUNC. What the language means is in {@code tests/corpus/func}. */
class FuncTest {
  private static Result func(String command, String text, String... more) {
    return Result.imp(
        Stream.concat(Stream.of(command, "--lang", "func", "-e", text), Stream.of(more))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "jit", "interp", "machine", "bigstep"})
  void recursionGoesAMillionDeep(String engine) {
    assertThat(
            func(
                "run",
                "let rec f = %n. if zero n then 0 else 1 + f (n - 1) in f n",
                "n=1000000",
                "--engine",
                engine))
        .isEqualTo(new Result(0, "1000000\n", ""));
  }

  @Test
  void aLongListIsPrintedWhole() {
    Result result =
        func("run", "let rec f = %n. %xs. if zero n then xs else f (n - 1) (7, xs) in f 200000 0");
    assertThat(result.out()).isEqualTo("(7, ".repeat(200_000) + "0" + ")".repeat(200_000) + "\n");
  }

  @Test
  void anEndlessTailCallObeysTheTimeout() {
    assertThat(func("run", "(%x. x x) (%x. x x)", "--timeout", "0.3").err())
        .contains("out of time");
  }

  @Test
  void inputsMayBeBooleansAndPairs() {
    assertThat(
            func(
                    "run",
                    "if b then snd p else 0",
                    "b=true",
                    "p=((1, 2), false, 10000000000000000000)")
                .out())
        .isEqualTo("(false, 10000000000000000000)\n");
    assertThat(func("run", "p", "p=[1]").exitCode()).isEqualTo(2);
    assertThat(Result.imp("run", "-e", "x := p", "p=(1,2)").exitCode()).isEqualTo(2);
  }

  @Test
  void nestingIsLimitedFromBothSides() {
    int most = FuncParser.MAX_DEPTH;
    String deepest = "(".repeat(most) + "1" + ")".repeat(most);
    assertThat(func("run", deepest).out()).isEqualTo("1\n");
    assertThat(func("run", "(" + deepest + ")").err()).contains("nested over");
    assertThat(func("run", "0" + " + 1".repeat(most)).out()).isEqualTo(most + "\n");
    assertThat(func("fmt", "0" + " + 1".repeat(most)).out().replaceAll("\\s+", " "))
        .isEqualTo("0" + " + 1".repeat(most) + " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a + b | b + a | 0",
        "x = 7; y = 9 | y = 9; x = 7 | 0",
        "let x = 1 in x + 3 | let y = 2 in y + 1 | 1",
        "x = y; y = x | x = y and y = x | 1",
        "x = 1 | x = 1; y = 0 | 1",
        "let x = x + 1 in x * x | x * x + 2 * x + 1 | 0",
        "0 | 0 * (1 div x) | 1",
        "it | 0 | 1",
        "x = 1 | 1 | 2",
        "(%x. x) 1 | 1 | 2"
      })
  void equivalenceOfFunc1IsDecided(String left, String right, int exitCode) {
    assertThat(func("verify", left, "--equiv", "-e", right).exitCode()).isEqualTo(exitCode);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "opt",
        "check",
        "explore",
        "verify",
        "run --check",
        "run --ints nat",
        "run --engine denot",
        "trace --engine smallstep",
        "compile --emit m0",
        "compile --emit leroy",
        "fmt --to k"
      })
  void otherCommandsRefuseByName(String line) {
    String[] words = line.split(" ", -1);
    Result result = func(words[0], "1 + 2", Arrays.copyOfRange(words, 1, words.length));
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("FUNC");
  }

  @Test
  void aDerivationInLatexHasThreePremisesForAnApplication() {
    assertThat(func("trace", "(%x. x) 1", "--format", "latex").out())
        .contains(
            "\\TrinaryInfC{$E_{0} \\vdash \\texttt{({\\char37}x. x) 1} \\Rightarrow \\texttt{1}$}");
  }

  @Test
  void itsStackCodeCanBeReadBack(@TempDir Path temp) throws IOException {
    Path code =
        Files.writeString(
            temp.resolve("a.stk"),
            func("compile", "let end = %x'. %PROC. (x' = n, PROC) in end 1 fst").out());
    assertThat(Result.imp("run", code.toString(), "n=1").out())
        .isEqualTo("it = (true, <function>)\nn = 1\n");
  }

  @Test
  void aFileOfImpKeepsItsMeaningUnderAnyName(@TempDir Path temp) throws IOException {
    assertThat(
            Result.imp("run", Files.writeString(temp.resolve("old.fun"), "x := 2").toString())
                .out())
        .isEqualTo("x = 2\n");
  }

  @Test
  void theApiGivesTheValueAsIt() {
    ImpProgram program = Imp.compile("if b then (n + 1, not b) else n", "a.fun");
    ImpValue pair = program.runWithArrays(Map.of("b", true, "n", 1)).get("it");
    assertThat(pair.first().toLong()).isEqualTo(2);
    assertThat(pair.second().toBoolean()).isFalse();
    assertThat(program.runWithArrays(Map.of("b", false, "n", pair))).hasToString("{it=(2, false)}");
    assertThat(Imp.compile("n * n", "a.fun").run(Map.of("n", 9))).hasToString("{it=81}");
    assertThatThrownBy(() -> program.run(Map.of("n", 1)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("a.fun:1:4: the name 'b' is not bound");
    assertThatThrownBy(() -> program.run(Map.of("n", 1, "b", 1)))
        .isInstanceOf(WentWrongException.class)
        .hasMessageContaining("expected a boolean");
  }
}
