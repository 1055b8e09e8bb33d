package imp.frontend.desugar;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Com;
import imp.frontend.core.Walk;
import imp.frontend.parser.Parser;
import imp.frontend.printer.Printer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows which hidden variables desugaring makes. What the programs do is tested by the corpus. */
class TemporariesTest {
  private static final String PROCEDURES =
      "proc f(n) global g; return n end; proc two() return 1, 2 end;";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x := f(y); x := array(n); x, g := two() | x := f(y); x := array(n); x, g := two()
          y := x + f(1); print f(2)   | $t1 := f(1); y := x + $t1; $t1 := f(2); print $t1
          y := g + f(1)               | $t2 := g; $t1 := f(1); y := $t2 + $t1
          y := 1 / x + f(1)           | $t2 := 1 / x; $t1 := f(1); y := $t2 + $t1
          x, y := y, x                | $t1 := x; x := y; y := $t1
          x := [0, y]                 | $t1 := array(2); $t1[1] := y; x := $t1
          for i := 1 to 9 do skip done | i := 1; while i <= 9 do skip; i := i + 1 done
          for i := 1 to n do skip done | i := 1; while i <= n do skip; i := i + 1 done
          for i := 1 to g do skip done | $v1_bound := g; i := 1; while i <= $v1_bound do skip; i := i + 1 done
          a[1] := 2                   | if a = 0 then a := array() end; a[1] := 2
          """)
  void aTemporaryIsMadeOnlyWhereTheOrderNeedsOne(String source, String core) {
    assertThat(Printer.line(((Com.Procedures) Parser.parse(PROCEDURES + source)).body()))
        .isEqualTo(core);
  }

  @Test
  void aLongChainOfConditionsWithCallsStaysShallow() {
    Com tree =
        Parser.parse(
            PROCEDURES + "if x = 0 then skip" + " elif f(x) = 1 then skip".repeat(2000) + " end");
    assertThat(depth(tree)).isLessThan(30);
  }

  private static int depth(Com command) {
    return 1 + Walk.children(command).stream().mapToInt(TemporariesTest::depth).max().orElse(0);
  }
}
