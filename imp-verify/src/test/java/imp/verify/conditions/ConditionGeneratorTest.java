package imp.verify.conditions;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.CompilationUnit;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.Parser;
import imp.semantics.variant.Division;
import imp.verify.smt.SmtScript;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which conditions a program gives. No test here loads the solver. */
class ConditionGeneratorTest {
  private final SmtScript script = new SmtScript();

  private ConditionGenerator of(String program) {
    CompilationUnit unit = Parser.parse(program, 4096, Conventions.DEFAULT);
    return new ConditionGenerator(
        unit,
        Division.TRUNCATE,
        Mode.PROOF,
        SymbolicState.start(unit.mentioned(), script),
        script,
        new HashMap<>());
  }

  private String definition(String name) {
    return script.symbols().stream()
        .filter(symbol -> symbol.name().equals(name))
        .findFirst()
        .orElseThrow()
        .definition()
        .orElse("any value");
  }

  /** Each is written as its kind and its column, in the order in which a run meets them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ensures x = 1; ensures y = 2; assert z = 3     | ASSERTION 31, POSTCONDITION 1, POSTCONDITION 16
      x := a / b % c                                 | DIVISOR 8, DIVISOR 12
      x := a / (b / c)                               | DIVISOR 13, DIVISOR 8
      x := a / 0                                     | DIVISOR 8
      assert a / b = 1                               | DIVISOR 10, ASSERTION 1
      if a / b = 1 then print c / d end              | DIVISOR 6, DIVISOR 27
      ensures a / b = 1; skip                        | POSTCONDITION 1
      while x > 0 invariant x >= 0 do skip done      | INVARIANT_ON_ENTRY 13, INVARIANT_PRESERVED 13
      repeat invariant x >= 0 skip until x / y = 0   | INVARIANT_ON_ENTRY 8, DIVISOR 38, INVARIANT_PRESERVED 8
      while x > 0 decreases x do skip done           | MEASURE_BOUNDED 13, MEASURE_DECREASES 13
      while x > 0 decreases x / y do skip done       | MEASURE_DEFINED 13, MEASURE_BOUNDED 13, MEASURE_DECREASES 13
      """)
  void eachClaimAndEachDivisorGivesACondition(String program, String expected) {
    assertThat(of(program).all())
        .map(condition -> condition.kind().name() + " " + (condition.at() + 1))
        .containsExactly(expected.split(", "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x := a / 2", "requires a / b > 0; read x", "while x > 0 do x := x - 1 done"})
  void theseClaimNothing(String program) {
    assertThat(of(program).all()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "x := 1, true",
    "while x > 0 decreases x do skip done, true",
    "while x > 0 decreases x do while y > 0 do skip done done, false",
    "if x > 0 then diverge end, false"
  })
  void terminationNeedsAMeasureOnEveryLoop(String program, boolean isTotal) {
    assertThat(of(program).provesTermination()).isEqualTo(isTotal);
  }

  @Test
  void aConditionIsAssumedOnceItIsStated() {
    List<VerificationCondition> all = of("assert x > 0; assert x > 1").all();
    assertThat(all.get(0).point().reached()).isEqualTo(SmtScript.TRUE);
    assertThat(definition(definition(all.get(1).point().reached()))).isEqualTo("(> x.0 0)");
  }

  @Test
  void noRunComesToAConditionAfterAJump() {
    assertThat(of("while x > 0 do assert x > 0; break; assert false done").all())
        .map(condition -> condition.point().isDead())
        .containsExactly(false, true);
  }

  @Test
  void aLoopForgetsOnlyWhatItAssigns() {
    List<VerificationCondition> all =
        of("k := 7; i := 0; assert true; while i < k do i := i + 1 done; assert true").all();
    assertThat(all).map(condition -> condition.point().followsLoop()).containsExactly(false, true);
    assertThat(definition(all.get(1).point().get("k"))).isEqualTo("7");
    assertThat(definition(all.get(1).point().get("i"))).isEqualTo("any value");
  }

  @Test
  void aConditionalJoinsOnlyWhatItAssigns() {
    ConditionGenerator conditions = of("if c > 0 then x := a else y := a end");
    assertThat(conditions.start().values().differences(conditions.end().values()))
        .containsExactlyInAnyOrder("x", "y");
    assertThat(definition(conditions.end().get("x")))
        .startsWith("(ite ")
        .endsWith(" " + conditions.start().get("x") + ")");
  }

  @Test
  void eachOfManyVariablesKeepsItsOwnValue() {
    SymbolicState end =
        of(IntStream.range(0, 77)
                .mapToObj(i -> "x" + i + " := " + i)
                .collect(Collectors.joining(";")))
            .end();
    for (int i = 0; i < 77; i++) {
      assertThat(definition(end.get("x" + i))).isEqualTo(String.valueOf(i));
    }
  }
}
