package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
  private static String example(String name) throws IOException {
    return Files.readString(Script.ROOT.resolve("examples/proved/" + name + ".imp"));
  }

  private static Result verify(String program, String... options) {
    return Result.imp(
        program,
        Stream.concat(Stream.of("verify", "-", "--timeout=120"), Stream.of(options)).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      division            | b < r + 1        | b < r
      sum                 | s := s + i       | s := s + 1
      factorial-bound     | f := f * i       | f := f * (i - 1)
      square-root         | high := n + 1    | high := n
      gcd-bezout          | q := q - s       | q := q + s
      gcd-divides         | a > 0 and b > 0; | a > 0 and b >= 0;
      fast-multiplication | b % 2 = 1        | b % 2 = 0
      cube                | m := m + 6       | m := m + 5
      maximum             | x <= largest     | x >= largest
      least-root          | i >= n then      | i > n then
      coins               | x + 2;           | x + 3;
      """)
  void eachExampleIsProvedTotallyAndAWrongVariantIsRefuted(String name, String right, String wrong)
      throws IOException {
    Result proved = verify(example(name));
    assertThat(proved.out()).contains("verified: total correctness");
    assertThat(proved.exitCode()).isZero();
    Result refuted = verify(example(name).replace(right, wrong));
    assertThat(refuted.out()).contains(": refuted: ", "not verified");
    assertThat(refuted.exitCode()).isEqualTo(1);
  }

  @Test
  void leroysPreconditionLetsInANegativeDividend() {
    Result result =
        verify(
            """
        { b > 0 }
        r := a; q := 0;
        while b < r + 1 do
          { a = b * q + r /\\ r >= 0 /\\ b > 0 }
          r := r - b; q := q + 1
        done
        { a = b * q + r /\\ 0 <= r < b }""");
    assertThat(result.out())
        .contains(
            "<stdin>:4:3: refuted: invariant holds on entry",
            "from a=-",
            "this is a real failing run");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ensures i = n; i := 0; assert n >= 0 or n < 0; n := 3; while i < n do i := i + 1 done | 1 | only a weak invariant
      ensures k = old(k); while i < n do i := i + 1 done                     | 0 | partial correctness
      requires n >= 0; i := 0; while i < n do i := i + 1 done; assert i <= 20 | 1 | real failing run: assertion failed
      ensures x = 0; x := 0; i := 0; while i < 5 invariant x = 0 do (skip or if i = 3 then x := 1 end); i := i + 1 done | 1 | real failing run: invariant failed
      i := 0; while i < 3 do i := i + 1 done; assert i = 3; assert false     | 1 | fails, but somewhere else
      { x = 1 } x := x + 1 { x = 2 }                                         | 0 | 1 condition proved
      x := 1 / y                                                             | 1 | real failing run: division by zero
      if y != 0 and x / y > 1 then x := 0 end                                | 0 | 1 condition proved
      ensures x / y = x / y; skip                                            | 1 | real failing run: division by zero
      ensures -7 / 2 = -3 and -7 % 2 = -1 and 7 div -2 = -4 and 7 mod -2 = -1; skip | 0 | total
      read x; assert x != 77                                                 | 1 | reading 77
      x := 0 or x := 1 or x := 2; assert x < 2                               | 1 | --choices 11
      ensures exists k. x = 2 * k; x := y + y                                | 0 | total
      ensures forall k. k < x; skip                                          | 1 | cannot test a quantifier
      while x != 0 decreases x do x := x - 1 done                            | 1 | refuted: measure is not negative
      while x > 0 decreases x do if x = 5 then continue end; x := x - 1 done | 1 | refuted: measure decreases
      ensures x <= 0; while x > 0 do if x = 5 then break end; x := x - 1 done | 1 | refuted: postcondition
      ensures false; diverge                                                 | 0 | partial correctness
      """)
  void verdictsFollowTheSemantics(String program, int exitCode, String expected) {
    Result result = verify(program);
    assertThat(result.out()).contains(expected);
    assertThat(result.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void theOptionForDivisionChangesWhatIsProved() {
    assertThat(verify("ensures x >= 0; x := y % 2").exitCode()).isEqualTo(1);
    assertThat(verify("ensures x >= 0; x := y % 2", "--division=floor").exitCode()).isZero();
  }

  @Test
  void whatTheSolverCannotDecideIsUnknown() {
    Result result =
        Result.imp(
            "verify", "--timeout=0.2", "-e", "assert x * x * x + y * y * y + z * z * z != 33");
    assertThat(result.out())
        .contains("unknown: assertion", "not verified")
        .doesNotContain("proved");
    assertThat(result.exitCode()).isEqualTo(3);
  }

  @Test
  void aPreconditionThatCannotHoldGetsAWarning() {
    assertThat(verify("requires x < x; assert false").err())
        .startsWith("<stdin>:1:1: warning: the precondition cannot hold");
  }

  @Test
  void conditionsGrowLinearlyWithARowOfConditionals() {
    IntFunction<String> row =
        n ->
            "ensures y >= old(y) + "
                + n
                + ";"
                + IntStream.range(0, n)
                    .mapToObj(i -> "if x" + i + " > 0 then y := y + 1 else y := y + 2 end;")
                    .collect(Collectors.joining());
    assertThat(verify(row.apply(200)).out()).contains("verified: total");
    assertThat(verify(row.apply(400), "--emit=smt2").out().length())
        .isLessThan(verify(row.apply(200), "--emit=smt2").out().length() * 21 / 10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if a# > 0 then x := x + k end; ",
        "if a# > 0 then x := x + a# else x := x - a# end; "
      })
  void aLongRowOfConditionalsIsProvedWithoutTryingEachPath(String conditional) {
    String row =
        IntStream.range(0, 60)
            .mapToObj(i -> conditional.replace("#", "" + i))
            .collect(Collectors.joining());
    assertThat(verify("requires x >= 0; ensures x >= 0; k := 1;" + row).out())
        .contains("verified: total");
  }

  @Test
  void namesReachTheSolverOnlyAsNames() {
    assertThat(verify("ensures größe' = ite; größe' := ite", "--emit=smt2").out())
        .matches("\\p{ASCII}*");
    assertThat(verify("ensures größe' = ite; größe' := ite").exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x := 0; y := x + 1      | y := 1; x := 0          | 0 | equivalent
      y := x / 2              | y := x div 2            | 1 | from x=-
      y := x * 0              | y := 1 / x * 0          | 1 | went-wrong
      print 1; print x        | print "1"; print x + 0  | 0 | equivalent
      print x; print y        | print y; print x        | 1 | having printed
      read x; read y; y := 0  | read x; y := 0          | 1 | end-of-input
      x := 1 or x := 2        | x := 2 or x := 1        | 0 | equivalent
      x := 1                  | x := 1 or x := 2        | 1 | no choices make the first
      read x; print 1         | print 1; read x         | 1 | end-of-input
      requires x > 0; y := x / 2 | y := x div 2         | 0 | equivalent
      diverge                 | assert false            | 1 | does not finish
      """)
  void programsAreEquivalentOrSeparated(String a, String b, int exitCode, String expected) {
    Result result = Result.imp("verify", "--equiv", "-e", a, "-e", b);
    assertThat(result.out()).contains(expected);
    assertThat(result.exitCode()).isEqualTo(exitCode);
  }
}
