package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types at {@code imp repl}, through a pipe. */
class ReplTest {
  @Test
  void theStateLastsAndAnExpressionPrintsItsValue() {
    assertThat(
            repl(
                "x := 6",
                "x * 7",
                "a := array(2)",
                "a[1] := x",
                "b[7] := 1",
                "b[8] := 2",
                "a",
                ":state"))
        .isEqualTo(new Result(0, "42\n[0, 6]\na = [0, 6]\nb = {7: 1, 8: 2}\nx = 6\n", ""));
  }

  @Test
  void anEntryGoesOnUntilItIsComplete() {
    assertThat(
            repl(
                "proc fib(n)",
                "  if n < 2 then return n end;",
                "  return fib(n - 1) + fib(n - 2)",
                "end",
                "fib(20) +",
                "1",
                "while i < 2 do",
                "  i := i + 1;",
                "  print i",
                "done",
                "while (i < 4) {",
                "i++;",
                "}",
                "i"))
        .isEqualTo(new Result(0, "6766\n1\n2\n4\n", ""));
  }

  @Test
  void aBracketThatNoFurtherLineCanCloseIsAMistakeAtOnce() {
    Result result = repl("x := (1 + 2; y := 3", "x := 4", "x");
    assertThat(result.out()).isEqualTo("4\n");
    assertThat(result.err()).contains("this '(' is never closed");
  }

  @Test
  void aCommentGoesOnUntilItIsClosed() {
    assertThat(repl("x := 1 /* one", "*/ + 1", "x")).isEqualTo(new Result(0, "2\n", ""));
  }

  @Test
  void aProcedureCallsTheLatestDefinitionOfAnother() {
    assertThat(
            repl(
                "proc f() return 1 end",
                "proc g() global c; for k := 1 to 2 do c := c + f() done end",
                "g()",
                "c",
                "proc f() return 100 end",
                "g()",
                "c"))
        .isEqualTo(new Result(0, "2\n202\n", ""));
  }

  @Test
  void anErrorStopsTheRunAndKeepsTheState() {
    assertThat(repl("y := 1; y := 1 / 0", "y"))
        .isEqualTo(
            new Result(
                1,
                "1\n",
                "<entry>:1:16: division by zero\ny := 1; y := 1 / 0\n               ^\n"));
    assertThat(repl("y := 2", "y := := 3", "y"))
        .extracting(Result::exitCode, Result::out)
        .containsExactly(2, "2\n");
    assertThat(Result.imp("while true do i := i + 1 done\ni\n", List.of("repl", "--fuel", "5")))
        .extracting(Result::exitCode, Result::out)
        .containsExactly(3, "6\n");
  }

  @Test
  void aProgramReadsTheNextLinesAndWritesCharacters() {
    assertThat(repl("read x", "65", "putchar(x)")).isEqualTo(new Result(0, "A\n", ""));
  }

  @Test
  void loadKeepsAFilesProceduresAndStateUntilReset(@TempDir Path temp) throws Exception {
    Path file =
        Files.writeString(temp.resolve("a b.imp"), "proc twice(n) return 2 * n end; x := 4");
    Result result = repl(":load " + file, "twice(x)", ":reset", ":state", "x := twice(1)");
    assertThat(result.out()).isEqualTo("8\n");
    assertThat(result.err()).contains("there is no procedure 'twice'");
  }

  @Test
  void codeAndTraceShowAnEntry() {
    assertThat(repl("x := 1", ":code", ":trace x := x + 1", "x").out())
        .isEqualTo("LOADI 1\nSTORE x\n   (x := x + 1, {x = 1})\n-> (skip, {x = 2})  [Assign]\n2\n");
  }

  @Test
  void anUnknownCommandPointsToTheHelp() {
    Result result = repl(":frob", ":help");
    assertThat(result.err()).isEqualTo("imp: unknown command ':frob' (see :help)\n");
    assertThat(result.out()).contains(":load FILE", ":state", ":reset", ":code", ":trace");
  }

  private static Result repl(String... lines) {
    return Result.imp(String.join("\n", lines) + "\n", List.of("repl"));
  }
}
