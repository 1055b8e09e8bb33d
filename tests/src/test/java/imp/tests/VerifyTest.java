package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Native;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

  private static Result inNewProcess(String property, List<String> arguments)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                property,
                "-cp",
                System.getProperty("java.class.path"),
                "imp.cli.Main",
                "verify"));
    command.addAll(arguments);
    return Result.of(new ProcessBuilder(command).start());
  }

  /** Copies of a command, in which {@code #} is the number of the copy and {@code @} the next. */
  private static String chain(String link, int length) {
    return IntStream.range(0, length)
        .mapToObj(i -> link.replace("#", "" + i).replace("@", "" + (i + 1)))
        .collect(Collectors.joining("\n"));
  }

  private static String askZ3(String smt2) {
    try (Context context = new Context()) {
      return Native.evalSmtlib2String(context.nCtx(), smt2);
    }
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
          binary-search       | high := middle   | high := middle - 1
          insertion-sort      | j > 0 and        | j > 1 and
          partition           | if a[i] < pivot  | if a[i] <= pivot
          mccarthy-91         | n + 11           | n + 12
          factorial           | f := f * i       | f := f + i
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
      ensures i = n; i := 0; assert n >= 0 or n < 0; n := 3; while i < n do i := i + 1 done | 1 | an invariant or a contract may be too weak, or the program may fail on other inputs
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
      requires forall k. k * 0 < n; ensures i = n; i := 0; while i < n do i := i + 1 done | 1 | a run cannot test a quantifier
      requires i = 0; ensures i = 3; while i < 3 do i := i + 1 done          | 1 | no failing run was found
      assert n = 0; while n < 3 do n := n + 1 done; assert n = 3             | 1 | no failing run was found
      ensures false; diverge                                                 | 0 | partial correctness
      """)
  void verdictsFollowTheSemantics(String program, int exitCode, String expected) {
    Result result = verify(program, "--no-infer");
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
  void aProgramThatClaimsNothingGetsAWarning() {
    Result result = verify("requires x > 0; y := x + 1");
    assertThat(result.err()).startsWith("<stdin>: warning: the program claims nothing");
    assertThat(result.out())
        .isEqualTo(
            "verified: total correctness, 0 conditions proved (the program claims nothing)\n");
    assertThat(result.exitCode()).isZero();
    assertThat(verify("ensures y > x; y := x + 1").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"x := x + 1;, x = old(x) + 100000", "x@ := x# + 1;, x100000 = x0 + 100000"})
  void aChainOfAHundredThousandAssignmentsIsProved(String link, String claim) {
    assertThat(verify("ensures " + claim + ";" + chain(link, 100_000)).out())
        .endsWith("verified: total correctness, 1 condition proved\n");
  }

  @Test
  void aLongChainIsRefutedWithTheValueOfEveryVariable() {
    assertThat(verify("ensures x0 != 5 or x20000 = 0;" + chain("x@ := x# + 1;", 20_000)).out())
        .contains("x0 = 5,", "x12345 = 12350,", "this is a real failing run");
  }

  @Test
  void longChainsAreCompared(@TempDir Path directory) throws IOException {
    Path chain = Files.writeString(directory.resolve("a.imp"), chain("x := x + 1;", 100_000));
    assertThat(
            Result.imp(
                    "verify", "--equiv", "--timeout=120", chain.toString(), "-e", "x := x + 100000")
                .out())
        .isEqualTo("equivalent\n");
  }

  /** The value has about 2^100000 bits, and Z3 looks at no clock while it multiplies. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTimeoutEndsWorkThatWouldNeverFinish(boolean compares, @TempDir Path directory)
      throws Exception {
    String program = "ensures x != 5; x := 3;" + chain("x := x * x + 1;", 100_000);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--timeout=1", Files.writeString(directory.resolve("a.imp"), program).toString()));
    if (compares) {
      arguments.addAll(List.of("--equiv", "-e", "x := 5"));
    }
    Result result = inNewProcess("-Djava.io.tmpdir=" + directory, arguments);
    assertThat(result.out()).contains("unknown: ");
    assertThat(result.exitCode()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "-Dos.arch=riscv64, no build of it for this platform, temporary directory",
    "-Djava.io.tmpdir=no/such/directory, temporary directory, this platform"
  })
  void aFailureToLoadTheSolverNamesItsCause(String property, String cause, String otherCause)
      throws Exception {
    Result result = inNewProcess(property, List.of("-e", "assert x = x"));
    assertThat(result.err())
        .contains("imp: Z3 could not be loaded: ", cause)
        .doesNotContain(otherCause);
    assertThat(result.exitCode()).isEqualTo(3);
  }

  @Test
  void eachEmittedQueryStandsAloneAndNeedsNoIncrementalSolver() {
    String text = verify("requires x > 0; assert x > 1; assert x > 0", "--emit=smt2").out();
    assertThat(text)
        .doesNotContain("push", "set-option")
        .contains("; 1:17: assertion", "; 1:31: assertion");
    assertThat(List.of(text.split("\\(reset\\)")))
        .map(VerifyTest::askZ3)
        .containsExactly("sat\n", "unsat\n");
    assertThat(askZ3(text)).isEqualTo("sat\nunsat\n");
  }

  @Test
  void veryManyConditionsShareQueries() {
    String text = verify(chain("assert x# = x#;", 2000) + "assert x0 > 0", "--emit=smt2").out();
    List<String> queries = List.of(text.split("\\(reset\\)"));
    assertThat(text.length()).isLessThan(20 << 20);
    assertThat(text.lines().filter(line -> line.endsWith(": assertion")).count()).isEqualTo(2001);
    assertThat(askZ3(queries.get(0))).isEqualTo("unsat\n");
    assertThat(askZ3(queries.get(queries.size() - 1))).isEqualTo("sat\n");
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ensures x > 0; assume x > 5                                                   | 0
      ensures x > 6; assume x > 5                                                   | 1
      assume x / y > 5                                                              | 1
      ensures x = old(y) and y = old(x); x, y := y, x                               | 0
      ensures x = old(x) and y = 2; var x := 1 in y := x + 1 end                    | 0
      ensures y = 3; var x := 1 in y := x + 1 end                                   | 1
      ensures x = old(x); havoc x                                                   | 1
      ensures x > 0; havoc x; assume x > 0                                          | 0
      ensures x >= 0; if x >= 0 then halt end; x := 0 - x                           | 0
      ensures x = 0; if x > 0 then halt end; x := 0                                 | 1
      ensures x = 7; while true do if x = 7 then halt end; x := x + 1 done          | 0
      ensures x = 8; while true do if x = 7 then halt end; x := x + 1 done          | 1
      requires n >= 0; ensures s = n; s := 0; for i := 1 to n invariant s = i - 1 and i <= n + 1 do s := s + 1 done | 0
      requires n >= 0; ensures s < n; s := 0; for i := 1 to n invariant s = i - 1 and i <= n + 1 do s := s + 1 done | 1
      """)
  void theCommandsThatAreSugarAreVerifiedWithNoHiddenVariableShown(String program, int exitCode) {
    Result result = verify(program);
    assertThat(result.exitCode()).as("%s", result).isEqualTo(exitCode);
    assertThat(result.out()).doesNotContain("$");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      proc f() skip end; f()     | procedures
      a[0] := 1                  | arrays
            x := len(a)                | arrays
      x := 1; putchar(x)         | '''putchar'''
      ensures a[0] = 1; skip     | arrays
      """)
  void proceduresArraysAndCharactersAreNotCompared(String program, String name) {
    Result result = verify(program, "--equiv", "-e", "skip");
    assertThat(result.err()).contains("--equiv does not handle " + name);
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      if x > 0 then halt end; x := 0 | if x <= 0 then x := 0 end | 0
      if x > 0 then halt end; x := 0 | x := 0                    | 1
      x, y := y, x                   | var t := x in x := y; y := t end | 0
      assume x > 0                   | assert x > 0              | 0
      assume x > 0                   | skip                      | 1
      """)
  void equivalenceFollowsWhatARunDoes(String first, String second, int exitCode) {
    assertThat(Result.imp("verify", "--equiv", "-e", first, "-e", second).exitCode())
        .isEqualTo(exitCode);
  }
}
