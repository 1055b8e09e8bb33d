package imp.frontend.desugar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Type;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.Parser;
import imp.frontend.parser.Trees;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import imp.frontend.text.Decimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesugarerTest {
  @Test
  void aCompoundAssignmentAppliesItsOperatorToTheWholeRightSide() {
    SourceFile file = surface("x *= a + 1");
    assertThat(file.body().first()).isInstanceOf(Stmt.CompoundAssign.class);
    Aexp sum = Aexp.binary(new Aexp.Var("a", 5), Operator.ADD, Aexp.number(1, 9), 7);
    assertThat(Desugarer.desugar(file).body())
        .isEqualTo(new Com.Assign("x", Aexp.binary(new Aexp.Var("x", 0), Operator.MUL, sum, 2), 0));
  }

  @Test
  void aDoWhileLoopRepeatsUntilItsConditionFails() {
    SourceFile file = surface("do { break } while (true)");
    assertThat(file.body().first()).isInstanceOf(Stmt.DoWhile.class);
    assertThat(Desugarer.desugar(file).body())
        .isEqualTo(new Com.Repeat(new Com.Break(5), new Bexp.Not(new Bexp.Bool(true, 20), 20), 0));
  }

  @Test
  void aDoWhileLoopDropsANegationInsteadOfAddingASecond() {
    assertThat(core("do { break } while (!true)").body())
        .isEqualTo(new Com.Repeat(new Com.Break(5), new Bexp.Bool(true, 21), 0));
  }

  @Test
  void anInitialValueBecomesAVariableOfItsOwn() {
    SourceFile file = surface("ensures x = old(x); skip");
    assertThat(file.ensures().get(0).assertion())
        .isEqualTo(new Cond.Compare(new Exp.Var("x", 8), Relation.EQ, new Exp.Old("x", 12), 10));
    Aexp initial = new Aexp.Var(Annotations.old("x"), 12);
    assertThat(Desugarer.desugar(file).annotations().ensures())
        .containsExactly(
            new Annotations.Clause(
                new Bexp.Compare(new Aexp.Var("x", 8), Relation.EQ, initial, 10), 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "skip; while true invariant false decreases n do while true do skip done done",
        "skip; repeat invariant false decreases n while true do skip done until true",
        "skip; do invariant false decreases n { while (true) {} } while (true)"
      })
  void clausesMoveBesideTheTreeUnderThePositionOfTheirLoop(String text) {
    Annotations.Clause invariant =
        new Annotations.Clause(
            new Bexp.Bool(false, text.indexOf("false")), text.indexOf("invariant"));
    Annotations.Measure measure =
        new Annotations.Measure(
            new Aexp.Var("n", text.indexOf(" n ") + 1), text.indexOf("decreases"));
    assertThat(core(text).annotations().loops())
        .isEqualTo(Map.of(6, new Annotations.Loop(List.of(invariant), Optional.of(measure))));
  }

  @Test
  void declarationsAndTheFirstRealAreKept() {
    CompilationUnit unit = core("int n; real r; r := 0.5");
    assertThat(unit.declarations())
        .containsExactly(
            new CompilationUnit.Declaration("n", Type.INT, 4),
            new CompilationUnit.Declaration("r", Type.REAL, 12));
    assertThat(unit.firstReal()).hasValue(12);
  }

  @Provide
  Arbitrary<Com> programs() {
    return Trees.programs();
  }

  @Property(seed = "5", tries = 1000)
  void desugaringUndoesResugaring(@ForAll("programs") Com tree) {
    CompilationUnit unit = CompilationUnit.of(tree);
    assertThat(Desugarer.desugar(Resugarer.resugar(unit))).isEqualTo(unit);
  }

  @Test
  void desugaringUndoesResugaringWithPositionsAndAnnotations() {
    CompilationUnit unit =
        core(
            """
            int n, s; real r;
            requires 0 <= n < 9 ==> exists k. n = 2 * k;
            ensures forall k. not k = -old(n) or false;
            read n; r := 1.5;
            while n > 0 invariant s >= 0 decreases n do { n <= old(n) }
              if n = 3 then break elif n = 4 then continue else s += n or diverge end
            done;
            do invariant true { n -= 1; print n, "left" } while (n > 0);
            assert s != 1
            """);
    assertThat(unit.annotations().loops()).hasSize(2);
    SourceFile lifted = Resugarer.resugar(unit);
    assertThat(lifted.ensures().toString()).contains("Old[name=n");
    assertThat(Desugarer.desugar(lifted)).isEqualTo(unit);
  }

  @Test
  void longSequencesAndSumsNeedNoDeepStack() {
    SourceFile file = surface("x += 1;".repeat(100_000) + "x := 0" + " + 1".repeat(100_000));
    CompilationUnit unit = Desugarer.desugar(Resugarer.resugar(Desugarer.desugar(file)));
    List<Com> commands = unit.body().parts();
    assertThat(commands.size()).isEqualTo(100_001);
    Aexp.Chain sum = (Aexp.Chain) ((Com.Assign) commands.get(100_000)).value();
    assertThat(sum.links().size()).isEqualTo(100_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "skip",
        "proc len(a) return 7 end",
        "proc f() global x; x := 0 end; y := x + f()",
        "begin var x := 1 end; int a, y, i",
        "{ x = 1 }"
      })
  void aLongFileMeansTheSameWhenItsStartIsTranslatedEarly(String end) {
    String text =
        "a[x] := len([x]); assume x < 9; for i := 0 to x invariant i >= 0 do y += i done;\n"
                .repeat(400)
            + end;
    assertThat(Parser.parse(text, Decimal.DEFAULT_MAX_BITS, Conventions.DEFAULT).equals(core(text)))
        .isTrue();
  }

  @Test
  void aMistakeEarlyInALongFileIsStillReported() {
    assertThatThrownBy(() -> Parser.parse("x := len(1, 2);" + "skip;".repeat(2000)))
        .hasMessageContaining("takes 1 argument");
    assertThatThrownBy(() -> Parser.parse("x := [1];" + "skip;".repeat(2000) + "x := 1.5"))
        .hasMessageContaining("reals");
  }

  private static SourceFile surface(String text) {
    return Parser.parseForFormatting(text, Decimal.DEFAULT_MAX_BITS, Conventions.DEFAULT).surface();
  }

  private static CompilationUnit core(String text) {
    return Desugarer.desugar(surface(text));
  }
}
