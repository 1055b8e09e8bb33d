package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the optimiser does with procedures and arrays, as the command line shows it. */
class OptTest {
  private static final String SUM =
      "proc sum(n) while i < n do s := s + i; i := i + 1 done; return s end; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      proc f(n) t := 2; u := n + 1; return n * (t - 1) end; x := f(x)  | return n end
      a := array(2); y := y * 0 + x; x := a + 0                        | x := a + 0
      a := array(2); x := y * 0                                        | x := 0
      a := array(2); y := a + 1; x := 1                                | y := a + 1
      a := array(2); y := a[2]; x := 1                                 | y := a[2]
      proc f() global g; g := 2 end; g := 1; f(); x := g               | x := g
      proc f() global g; print g end; g := 1; f(); x := g              | g := 1; f(); x := 1
      proc f() halt end; x := 1; f(); x := 2                           | x := 1; f(); x := 2
      if false then a := [1] end; x := a[0]                            | a := a; x := a[0]
      """)
  void onlyWhatCannotBeSeenIsRemoved(String program, String kept) {
    assertThat(Result.imp("opt", "--live=x", "-e", program).out().replaceAll("\\s+", " "))
        .contains(kept);
  }

  @Test
  void optTakesAnInputForAnIntegerUnlessItIsToldOtherwise() {
    assertThat(Result.imp("opt", "-e", "x := y * 0").out()).isEqualTo("x := 0\n");
    assertThat(Result.imp("opt", "-e", "x := y * 0", "--arrays=y").out()).isEqualTo("x := y * 0\n");
  }

  @Test
  void anArrayInputGoesWrongInAProgramThatHasNoArrays() {
    assertThat(Result.imp("run", "--engine=bigstep", "-e", "x := y * 0", "y=[1]").exitCode())
        .isEqualTo(1);
  }

  @Test
  void aLoopInAProcedureCollapses() {
    assertThat(Result.imp("run", "--engine=bigstep", "-e", SUM + "a := [sum(1000000000000)]").out())
        .isEqualTo("a = [499999999999500000000000]\n");
  }

  /** Each of the two calls costs one unit, and one for each of its turns. */
  @ParameterizedTest
  @CsvSource({"2000000000002, 0", "2000000000001, 3"})
  void callsAndCollapsedLoopsSpendTheSameFuel(String fuel, int exitCode) {
    String program = SUM + "x := sum(1000000000000); y := sum(1000000000000)";
    assertThat(Result.imp("run", "--engine=bigstep", "--fuel", fuel, "-e", program).exitCode())
        .isEqualTo(exitCode);
  }

  @Test
  void registerAllocationTakesArraysButRefusesProcedures() {
    assertThat(
            Result.imp("opt", "--passes=regalloc", "--live=x", "-e", "a := array(1); x := a[0]")
                .out())
        .endsWith("x := array(1);\nx := x[0]\n");
    Result refused = Result.imp("opt", "--passes=regalloc", "-e", SUM + "x := sum(1)");
    assertThat(refused.err()).contains("register allocation does not handle procedures");
    assertThat(refused.exitCode()).isEqualTo(2);
  }
}
