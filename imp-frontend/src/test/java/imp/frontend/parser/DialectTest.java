package imp.frontend.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.printer.Printer;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each form that other dialects have gives the same tree as ours. */
class DialectTest {
  private static final String FORMS =
      """
      x ::= 1; x :== 2; x ← 3; x = 4; x <- 5 @ x := 1; x := 2; x := 3; x := 4; x := 5
      x += 1; x -= a - b; x *= a + b @ x := x + 1; x := x - (a - b); x := x * (a + b)
      x := 1;; y := 2; @ x := 1; y := 2
      x := 1¶y := 2¶  - 3¶(z := y) @ x := 1; y := 2 - 3; z := y
      { x := 1 } (y := 2) begin z := 3 end skip @ x := 1; y := 2; z := 3; skip
      while a < b do c := 1; d := 2 od e := 3 @ while a < b do c := 1; d := 2 done; e := 3
      while a < b do c := 1; d := 2 end @ while a < b do c := 1; d := 2 done
      while a < b do c := 1; d := 2 endwhile @ while a < b do c := 1; d := 2 done
      while a < b do c := 1 end while; d := 2 @ while a < b do c := 1 done; d := 2
      if a < b then c := 1; d := 2 fi @ if a < b then c := 1; d := 2 end
      if a < b then c := 1 else d := 2; e := 3 endif @ if a < b then c := 1 else d := 2; e := 3 end
      TEST a < b THEN c ::= 1 ELSE SKIP FI @ if a < b then c := 1 end
      while a < b do if a = 0 then c := 1 else c := 2; d := 3 done @ while a < b do if a = 0 then c := 1 else c := 2 end; d := 3 done
      if a < b then while a < b do a := 1; d := 3 fi @ if a < b then while a < b do a := 1 done; d := 3 end
      while a < b do { c := 1; d := 2 }; e := 3 @ while a < b do c := 1; d := 2 done; e := 3
      while a < b { c := 1 } if a < b { d := 2 } @ while a < b do c := 1 done; if a < b then d := 2 end
      while a < b do (c := 1; d := 2); e := 3 @ while a < b do c := 1; d := 2 done; e := 3
      while a < b do begin c := 1; d := 2 end; e := 3 @ while a < b do c := 1; d := 2 done; e := 3
      begin while a < b do c := 1; d := 2 end. @ while a < b do c := 1 done; d := 2
      while a < b do { c := 1 }; d := 2 done @ while a < b do c := 1; d := 2 done
      while (a < b) {} if (a < b) {} else () @ while a < b do skip done; if a < b then skip end
      if (a < b) { c = 1; } else if (b < a) { c = 2; } else { c = 3; } @ if a < b then c := 1 else if b < a then c := 2 else c := 3 end end
      if a < b then c := 1 else if b < a then c := 2 else c := 3 end @ if a < b then c := 1 else if b < a then c := 2 else c := 3 end end
      if a < b then c := 1 elif b < a then c := 2 fi @ if a < b then c := 1 else if b < a then c := 2 end end
      if (a < b) c = 1; else c = 2; d = 3; @ if a < b then c := 1 else c := 2 end; d := 3
      do { a = a + 1; } while (a < b); c = 1; @ repeat a := a + 1 until not a < b; c := 1
      while false do x := 1; y := 1 @ while false do x := 1 done; y := 1
      if a < b then if b < c then x := 1 else x := 2 @ if a < b then if b < c then x := 1 else x := 2 end end
      While True Do If Not False Then Break Fi Done @ while true do if not false then break end done
      end := done + input mod mod; N := N -1; IF := 1 @ ''end'' := ''done'' + ''input'' mod ''mod''; ''N'' := ''N'' - 1; ''IF'' := 1
      while i < end do done := end done @ while i < ''end'' do ''done'' := ''end'' done
      x := 1¶mod := 2¶read := 3; y := read @ x := 1; ''mod'' := 2; ''read'' := 3; y := ''read''
      x′ := y’ + é @ x' := y' + é
      assert a == b && a <> b & a ≠ b ∧ a ≤ b /\\ a ≥ b @ assert a = b and a != b and a != b and a <= b and a >= b
      assert !true || ~true ∨ ¬true \\/ true @ assert not true or not true or not true or true
      x := a × b − 09 @ x := a * b - 9
      while a # b do # a note¶ a := b # another¶done @ while a != b do a := b done
      if a + 1 # (b # note¶) and (c # 0) then skip @ if a + 1 != b and c != 0 then skip end
      x := 1 OR x := 2 [] x := 3 @ x := 1 or x := 2 or x := 3
      x := 1 // a¶/* b */ (* c (* d *) *) # e @ x := 1
      read x; input a, b; y := read; z = read(); read(w) @ read x; read a; read b; read y; read z; read w
      write x; print(a, "b"); print (a + b) * c; print(“d”) @ print x; print a; print "b"; print (a + b) * c; print "d"
      int x, y; int z = 2; x = y; @ z := 2; x := y
      ''x'' ::= Plus (V ''x'') (N -1);; ''y'' ::= N -2 @ x := x + -1; y := -2
      IF And (Not (Less (V ''x'') (N 1))) (B True) THEN SKIP ELSE ’’y’’ ::= V ”z” @ if not x < 1 and true then skip else y := z end
      \\<WHILE> \\<not> Bc False \\<and> x \\<le> 1 \\<DO> \\<SKIP> @ while not false and x <= 1 do skip done
      """;

  static Stream<String> forms() {
    return FORMS.lines().map(line -> line.replace('¶', '\n'));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsAsOurOwnForm(String pair) {
    List<String> texts = List.of(pair.split(" @ "));
    assertThat(Trees.shape(Parser.parse(texts.get(0))))
        .isEqualTo(Trees.shape(Parser.parse(texts.get(1))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while a < b do\n  a := 1;\n  b := 2",
        "while a < b do a := 1;\n\tb := 2",
        "while a < b do\n  a := 1; b := 2"
      })
  void indentationThatContradictsTheBooksNeedsAChoice(String text) {
    assertThatThrownBy(() -> Parser.parse(text))
        .isInstanceOfSatisfying(
            SourceException.class,
            e ->
                assertThat(e.describe(new Source("f", text)))
                    .contains("--bodies single|greedy")
                    .endsWith(
                        "--bodies single: (while a < b do a := 1); b := 2\n  --bodies greedy: while a < b do (a := 1; b := 2 ...)"));
    assertThat(
            Printer.line(
                Parser.parse(text, 8, new Conventions(OpenBodies.SINGLE, ForBounds.UNSTATED))
                    .body()))
        .isEqualTo("while a < b do a := 1 done; b := 2");
    assertThat(
            Printer.line(
                Parser.parse(text, 8, new Conventions(OpenBodies.GREEDY, ForBounds.UNSTATED))
                    .body()))
        .isEqualTo("while a < b do a := 1; b := 2 done");
  }

  @Test
  void everyKindOfNestingHasTheSameLimit() {
    List<IntFunction<String>> shapes =
        List.of(
            n -> "while (true) {".repeat(n) + "}".repeat(n),
            n -> "while true do ".repeat(n) + "skip",
            n -> "if true then begin ".repeat(n) + "end ".repeat(n),
            n -> "''x'' ::= " + "Plus (".repeat(n) + "x" + ") y".repeat(n));
    for (IntFunction<String> shape : shapes) {
      assertThat(Printer.print(Parser.parse(shape.apply(10_000)))).isNotEmpty();
      assertThatThrownBy(() -> Parser.parse(shape.apply(10_001))).hasMessageContaining("10000");
    }
  }
}
