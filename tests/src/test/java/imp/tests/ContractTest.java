package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs of procedures, arrays and specification functions. */
class ContractTest {
  private static Result verify(String program) {
    return Result.imp("verify", "--timeout=120", "-e", program);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      proc f(n) return n + 1 end; assert f(f(x)) = x + 2                                        | total
      proc f(n) ensures result = n + 1; n := n + 1; return n end; assert f(1) = 2               | total
      proc f(a, b) ensures result1 = b and result2 = a; return b, a end; x, y := f(1, 2); assert x > y | total
      proc f() global g; ensures g = old(g) + 1; g += 1 end; g := 1; h := 5; f(); assert g + h = 7 | total
      proc f(n) ensures result = 0; if n > 0 then return f(n) end end; assert f(x) = 0          | partial
      proc e(n) decreases n; if n > 0 then o(n - 1) end end; proc o(n) decreases n; if n > 0 then e(n - 1) end end; e(x) | total
      ensures x = 1; proc f() global x; x := 1; halt end; f(); x := 2                           | total
      ensures a[i] = old(a[j]) and a[j] = old(a)[old(i)]; a[i], a[j] := a[j], a[i]              | total
      a := [1, 2]; b := a; b[0] := 7; assert a[0] = 7                                           | total
      proc f(s, t) s[0] := 1; t[0] := 2; return s[0] end; a := [0]; assert f(a, a) = 2 and f(a, [0]) = 1 | total
      proc f(s, t) ensures result = s[0] + t[0]; return s[0] + t[0] end; a[0] := 2; assert f(a, a) = 4 | total
      proc f(s, t) ensures s[0] = 1; s[0] := 1 end; b[0] := 5; f(a, b); assert b[0] = 5         | total
      proc make(n) requires n >= 0; ensures len(result) = n; return array(n) end; a := make(3); a[2] := 1 | total
      define ack(m, n) = if m <= 0 then n + 1 elif n <= 0 then ack(m - 1, 1) else ack(m - 1, ack(m, n - 1)); ensures x = ack(1, 1); x := 3 | total
      """)
  void theseAreProved(String program, String correctness) {
    Result result = verify(program);
    assertThat(result.out())
        .as("%s", result)
        .contains("verified: " + correctness)
        .doesNotContain("claims nothing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "proc f(n) requires n > 0; return 1 / n end; y := f(x)",
        "proc f(n) ensures result > 0; if n > 0 then return n end end; y := f(x)",
        "proc f(n) decreases n; if n != 0 then f(n - 1) end end; f(x)",
        "proc f() global g; ensures result = 0; g := 1 end; g := 0; f(); assert g = 0",
        "proc h() global g; g := 1 end; proc f() ensures result = 0; h() end; g := 0; f(); assert g = 0",
        "proc f(s) ensures result = 0; t := s; t[0] := 1 end; a := [0]; f(a); assert a[0] = 0",
        "a := [0]; b := a; for i := 1 to n do b[0] := 1 done; assert a[0] = 0",
        "requires len(a) > 0; x := a[len(a)]",
        "a := array(n)",
        "procedure p(a; r) begin r := r + a end; x := 5; p(3; x); assert x = 8",
        "function f(a) { if (a > 0) { g = a; return f(a - 1); } return 1; } g = 0; f(2); assert(g == 0);",
        "ensures x == 1; function main() { x = 0; if (y > 0) { return; } x = 1; }",
        "x := 0; if (y > 0 && x++ > 0) { skip; } assert x = 1",
        "b := x < y; assert b = 1",
        "putchar(1 / x)",
        "program p pre n > 0 post n = 1 is while n > 0 inv n >= 0 do n := n - 1 end end",
        "assert a[-4] != 3 or a[7] != 2",
        "ensures a[0] = old(a)[0]; a[0] := 5",
        "ensures forall k. 0 <= k <= len(a) ==> not (a[k] < a[k]); skip",
        "define at(s, k) = s[k]; ensures at(a, len(a)) = at(a, len(a)); skip"
      })
  void theseFailInARun(String program) {
    InferenceTest.assertReplays(program);
  }

  @Test
  void aCallKnowsOnlyTheContract() {
    Result result =
        Result.imp(
            "verify",
            "--timeout=1",
            "-e",
            "proc f() ensures result > 0; return 1 end; assert f() = 1");
    assertThat(result.out()).contains("refuted: assertion", "a contract may be too weak");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      proc f(s, t) ensures s[0] = 1; s[0] := 1; t[0] := 2 end; f(a, a)          | aliasing
      proc f(s) global a; ensures s[0] = 1; s[0] := 1; a[0] := 2 end; f(a)      | aliasing
      proc f(s) ensures s[0] = s[0]; return s end; b := f(a); b[0] := 1         | returns an alias
      proc f(s) global g; ensures s[0] = s[0]; g := s end; g := array(); f(a)   | assigns an array to the global
      proc id(s) return s end; a := [0]; while n > 0 do b := id(a); b[0] := 1 done; assert a[0] = 0 | through an alias
      a := [0]; b := [0]; if x > 0 then b := a end; b[0] := 1; assert a[0] = 0  | depends on the run
      a := [0]; b := [1]; while x > 0 do a, b := b, a done; assert a[0] = 0     | depends on the run
      x := a[0][1]                                                              | arrays of arrays
      a := [[1]]                                                                | arrays of arrays
      a := [1]; b := [1]; assert a = b                                          | in a comparison
      a := 3; a[0] := 1                                                         | an integer in place of an array
      ensures x = 1; proc f() ensures result = 0; halt end; f(); x := 1         | halt
      define f(n) = f(n) + 1; ensures f(0) = 7; skip                            | terminates
      define f(n) = if n = 0 then 1 else n * f(n - 1); ensures f(0) = 1; skip   | terminates
      define f(n) = 1 / n; ensures f(1) = 1; skip                               | divisor is not zero
      define f(n) = g(n); define g(n) = f(n); skip                              | defined before it
      define f(n) = n + x; skip                                                 | only its parameters
      define f(n) = n; x := f(1)                                                | only clauses
      proc f(n) ensures r = n; r := n end; skip                                 | only its parameters and globals
            function f(n) { ensures result == n; return n; } x = f(1); | belongs to a procedure of the form
      proc f(n) skip; requires n > 0 end; skip                                  | just after a procedure
      """)
  void theseAreRefusedByName(String program, String reason) {
    Result result = verify(program);
    assertThat(result.err().lines().findFirst())
        .as("%s", result)
        .hasValueSatisfying(line -> assertThat(line).contains(reason));
    assertThat(result.exitCode()).isEqualTo(2);
  }
}
