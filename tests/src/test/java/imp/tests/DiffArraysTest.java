package imp.tests;

import static imp.tests.Result.imp;
import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Difference;
import imp.difftest.compare.Finding;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.Reproducer;
import imp.difftest.compare.TestCase;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code imp diff} and {@code imp reduce} on programs with procedures and arrays. */
class DiffArraysTest {
  private static final String PROGRAM = "proc f(t) return t[0] + t[1] end; a[0] := f(a); b := a";

  @Test
  void anotherEnginesArraysAreComparedAsTheyAreWritten() {
    String right = "printf 'a = [3,2]\\nb = [3, 2]\\n' # {}";
    assertThat(imp("diff", "-e", PROGRAM, "a=[1,2]", "--against", right).out())
        .containsPattern("against +terminated +same");
    assertThat(imp("diff", "-e", PROGRAM, "a=[1,5]", "--against", right).out())
        .contains("DIFFERS: a = '[3,2]', expected [6, 5]");
  }

  @Test
  void aReproducerCarriesItsArraysAndLimits(@TempDir Path temp) throws IOException {
    TestCase test =
        new TestCase(
            TestCase.source("proc f(t) return f(t) end; x := f(a[7])\n"),
            Inputs.parse(List.of("a={7: [1, 2]}"), 64).state(),
            "",
            Limits.DEFAULT.withFuel(100).withMaxDepth(3).withMaxCells(9),
            0,
            Optional.empty());
    String text =
        Reproducer.write(
            new Finding(test, OwnEngine.UNFUELLED, new Difference(Difference.Kind.RESULT, "")), "");
    assertThat(text).contains("a={7:[1,2]} ", " --max-depth=3 --max-cells=9");
    Path file = Files.writeString(temp.resolve("case.imp"), text);
    assertThat(imp("diff", file.toString()).out())
        .containsPattern("machine -O0 +hit-limit \\(depth at \\d+:\\d+\\) +same");
  }
}
