package imp.opt.passes;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.parser.Parser;
import imp.frontend.printer.Printer;
import imp.opt.regalloc.Validator;
import imp.semantics.rules.BigStep;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.variant.Rewritten;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassesTest {
  private static final String EUCLID =
      "r := a; q := 0; while b < r + 1 do r := r - b; q := q + 1 done";

  private static String optimise(String source, Pass pass, Observables goal) {
    return Printer.line(
        Optimiser.optimise(Rewritten.of(Parser.parse(source)), List.of(pass), goal)
            .program()
            .tree());
  }

  @Test
  void leroysDivisionLosesTheQuotientOnlyIfThatIsDead() {
    assertThat(optimise(EUCLID, Pass.DCE, Observables.atEnd(Set.of("r"))))
        .isEqualTo("r := a; while b < r + 1 do r := r - b done");
    assertThat(optimise(EUCLID, Pass.DCE, Observables.atEnd(Set.of("q")))).isEqualTo(EUCLID);
  }

  @Test
  void aRunKeepsWhatItShowsWhereItCanStop() {
    String source = "x := 1; assert y < 0; x := 2; z := 1 / 0; w := 3";
    assertThat(optimise(source, Pass.DCE, Observables.atEnd(Set.of("x"))))
        .isEqualTo("assert y < 0; x := 2; z := 1 / 0");
    assertThat(optimise(source, Pass.DCE, Observables.ofRun(Set.of("x"), Limits.DEFAULT)))
        .isEqualTo("x := 1; assert y < 0; x := 2; z := 1 / 0");
  }

  @Test
  void aLongChainOfMovesRoundALoopStaysLive() {
    String moves =
        IntStream.range(0, 40)
            .mapToObj(i -> "v" + i + " := v" + (i + 1))
            .collect(Collectors.joining("; "));
    String source = "while c < 1 do " + moves + " done";
    assertThat(optimise(source, Pass.DCE, Observables.atEnd(Set.of("v0")))).isEqualTo(source);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x := 2 + 3; y := x * z + 0                              | x := 5; y := 5 * z
      x := 1; if x < 2 then y := 1 else y := 1 / 0 end        | x := 1; y := 1
      if c < 0 then x := 4 else x := 2 * 2 end; y := x        | if c < 0 then x := 4 else x := 4 end; y := 4
      x := 1; k := 2; while x < n do x := x + k done; y := x  | x := 1; k := 2; while x < n do x := x + 2 done; y := x
      x := 5; while x < 5 do x := x + 1 done                  | x := 5
      x := y * 0; z := 1 / y * 0                              | x := 0; z := 1 / y * 0
      assert 1 / y < 1 and 2 < 1; x := 1                      | assert 1 / y < 1 and false; x := 1
      (skip or skip); diverge; x := 1                         | skip or skip; diverge
      """)
  void foldKeepsWhatCanGoWrongOrChoose(String source, String folded) {
    assertThat(optimise(source, Pass.FOLD, Observables.atEnd(Set.of()))).isEqualTo(folded);
  }

  @Test
  void theValidatorRejectsLeroysAllocationToOneRegister() {
    Com program = Parser.parse("x := 1; y := 2; z := x + y");
    assertThat(Validator.check(program, Set.of("z"), Map.of("x", "r", "y", "r", "z", "r")))
        .contains(
            new Validator.Objection(
                8, "y is written here, but x is live and in the same register"));
    assertThat(Validator.check(program, Set.of("z"), Map.of("x", "r", "y", "s", "z", "r")))
        .isEmpty();
    assertThat(Validator.check(Parser.parse("z := x + y"), Set.of("z"), Map.of("x", "y")))
        .isPresent();
  }

  @Test
  void aMoveIsCoalescedAway() {
    assertThat(
            optimise(
                "t := a + 1; u := t; v := u * t; z := v",
                Pass.REGALLOC,
                Observables.atEnd(Set.of("z"))))
        .matches("(\\w) := a \\+ 1; z := \\1 \\* \\1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      while i < n do s := s + i; i := i + 1 done                                                   | n * (n - 1) / 2
      while i <= n do s := s + i * i * i; i := i + 1 done                                          | n * n * (n + 1) * (n + 1) / 4
      r := n; while 7 < r + 1 do r := r - 7; s := s + 1 done                                       | n / 7
      m := n; while not (m <= 0) do s := s + m; m := m + -1 done                                   | n * (n + 1) / 2
      m := n; repeat s := s + n / 4; m := m - 2 until m = 0                                        | n / 4 * (n / 2)
      j := n; while i < j do i := i + 1; j := j - 1; s := s + 1 done                               | n / 2
      a := n; b := n / 3; while a > 0 and b > 0 do a := a - 1; b := b - 1; s := s + 1 done | n / 3
      k := 7; while k > 0 and i < n / k do i := i + 1; s := s + n % k done                         | n / 7 * (n % 7)
      d := -1; while i != -n do i := i + d; s := s + 1 done                                        | n
      r := n; while 7 <= r do r := r - 7; if r < 0 then r := 0 end; s := s + 1 done                | n / 7
      while i < n do j := i; while j < 500 do s := s + 1; j := j + 1 done; i := i + 1 done         | 500 * 501 / 2
      while i < n do j := 0; repeat s := s + 1; j := j + 1 until j >= m; i := i + 1 done           | n
      while i < n do j := 0; while j < m do k := 0; while k < n do s := s + 1; k := k + 1 done; j := j + 1 done; i := i + 1 done | 0
      while i < n do s := s + p; p := i; i := i + 1 done                                           | (n - 1) * (n - 2) / 2
      while i < n do j := 0; while j < n do s := s + 1; j := j + 1 done; i := i + 1 done           | n * n
      while i < n do j := 0; while j < -n do s := s + 1; j := j + 1 done; i := i + 1 done          | 0
      while i < n do j := 0; while j < n do s := s + 1; j := j + 3 done; i := i + 1 done           | n * ((n + 2) / 3)
      while i < n do while j < n do s := s + 1; j := j + 1 done; j := 0; i := i + 1 done           | n * n
      while i < n do j := 0; while j < i do k := 0; while k < j do s := s + 1; k := k + 1 done; j := j + 1 done; i := i + 1 done | n * (n - 1) * (n - 2) / 6
      """)
  void countingLoopsTakeFewTurnsOnAnyInput(String source, String sum) {
    Request request =
        Request.of(new State(Map.of("n", BigInteger.TEN.pow(30))), Limits.DEFAULT.withFuel(20_000));
    Com optimised = Parser.parse(optimise(source, Pass.LOOPS, Observables.atEnd(Set.of("s"))));
    Outcome outcome = new BigStep(optimised).run(request);
    assertThat(outcome).isInstanceOf(Outcome.Terminated.class);
    assertThat(outcome.state().get("s"))
        .isEqualTo(new BigStep(Parser.parse("s := " + sum)).run(request).state().get("s"));
  }

  @Test
  void deepNestsAndLongProgramsGoThroughEveryPass() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 1000; i++) {
      text.append("i#:= 0; while i# < 1 do i# := i# + 1; dead := i#;".replace("#", "" + i));
    }
    text.append(" s := s + 1 ").append("done ".repeat(1000));
    for (int i = 0; i < 10_000; i++) {
      text.append("; v# := s + 1; if v# > 0 then s := v# end".replace("#", "" + i));
    }
    Com tree =
        Optimiser.optimise(
                Rewritten.of(Parser.parse(text.toString())),
                List.of(Pass.values()),
                Observables.atEnd(Set.of("s")))
            .program()
            .tree();
    assertThat(new BigStep(tree).run(Request.of(State.ZERO, Limits.DEFAULT)).state().get("s"))
        .isEqualTo(10_001);
    assertThat(Variables.of(tree)).doesNotContain("dead").hasSizeLessThan(1100);
  }
}
