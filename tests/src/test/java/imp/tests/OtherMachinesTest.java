package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.TestCase;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Operator;
import imp.frontend.core.Rewrite;
import imp.frontend.text.Source;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.vm.leroy.LeroyCompiler;
import imp.vm.m0.M0Compiler;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherMachinesTest {
  /** The profile {@code campaigns} raises this, to try many more programs. */
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  @Test
  void leroysLoopIsAsOnHisSlide() {
    assertThat(Result.imp("compile", "--emit=leroy", "-e", "while x < 10 do y := y + x done").out())
        .isEqualTo("var(x); const(10); bge(5); var(y); var(x); add; setvar(y); branch(-8); halt\n");
  }

  @Test
  void codeForM0HasTheOffsetsOfTheTheory() {
    assertThat(
            Result.imp(
                    "compile",
                    "--emit=m0",
                    "-e",
                    "while x < 2 do if x < 1 then x := 1 else x := x * 2 end done")
                .out())
        .isEqualTo(
            """
        JMPF (x < 2) 5
        JMPF (x < 1) 2
        SET x (1)
        JMPF (false) 1
        SET x (x * 2)
        JMPB 5
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      leroy | x := x * 2   | 1:8: Leroy's machine has no multiplication ('*')
      leroy | x := x mod 2 | 1:8: Leroy's machine has no division ('mod')
      leroy | skip or skip | 1:1: Leroy's machine has no choice ('or')
      m0    | print 1      | 1:1: the machine M0 has no output ('print')
      m0    | assert x < 1 | 1:1: the machine M0 has no assertions ('assert')
      leroy | proc f() skip end   | 1:1: Leroy's machine has no procedures ('proc')
          leroy | x := len(x)         | 1:6: Leroy's machine has no arrays
          m0    | proc f() skip end   | 1:1: the machine M0 has no procedures ('proc')
          m0    | x := len(x)         | 1:6: the machine M0 has no arrays
          m0    | while len(x) < 1 do skip done | 1:7: the machine M0 has no arrays
          m0    | x, y := y, x        | 1:12: the machine M0 has no temporaries
          stack | JMPF (true) 1 | 1:1: this jump goes past the end of the code
      stack | JMPB 1       | 1:1: this jump goes before the start of the code
      stack | SET x (1.5)  | 1:8: the machine M0 has no reals
      """)
  void whatAMachineLacksIsNamed(String form, String program, String message) {
    Result result = Result.imp("compile", "--emit=" + form, "-e", program);
    assertThat(result.err()).startsWith("<inline>:" + message);
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @Test
  void bothMachinesHalt() {
    for (String form : List.of("leroy", "m0")) {
      String code =
          Result.imp(
                  "compile", "--emit=" + form, "-e", "while true do x := x + 1; halt done; x := 9")
              .out();
      assertThat(Result.imp("run", "-e", code).out()).isEqualTo("x = 1\n");
    }
  }

  @Test
  void oddNamesSurviveBothMachines() {
    for (String form : List.of("leroy", "m0")) {
      String code =
          Result.imp(
                  "compile",
                  "--emit=" + form,
                  "-e",
                  "N := 1; end := N + 1; SET := end - -N; halt' := SET; ''true'' := SET")
              .out();
      assertThat(Result.imp("run", "-e", code).out())
          .isEqualTo("N = 1\nSET = 3\nend = 2\nhalt' = 3\ntrue = 3\n");
    }
  }

  @Test
  void codeForBothMachinesAgreesWithTheSemantics() {
    DeepStack.run(this::compileAndRun);
  }

  private void compileAndRun() {
    Generator generator =
        new Generator(
            8, EnumSet.of(Feature.ARITH, Feature.COMPARE, Feature.JUMPS), Generator.Form.SOURCE);
    Rewrite additive =
        new Rewrite() {
          @Override
          protected void link(Aexp.Link link, List<Aexp.Link> into) {
            into.add(
                link.operator().isAdditive()
                    ? link
                    : new Aexp.Link(Operator.SUB, link.operand(), link.at()));
          }
        };
    for (int i = 0; i < 600 * SCALE; i++) {
      TestCase test = generator.generate(i).test();
      test = test.withLimits(test.limits().withMaxBits(4096));
      agree(test, M0Compiler.compile(((SourceProgram) test.program()).tree()));
      Com sums = additive.command(((SourceProgram) test.program()).tree());
      agree(test.withTree(sums), LeroyCompiler.of(sums));
    }
  }

  private static void agree(TestCase test, String code) {
    Outcome expected = test.expected().outcome();
    Outcome actual =
        test.runOn(Engines.of(ProgramReader.read(new Source("code", code)), EngineKind.INTERP))
            .outcome();
    assertThat(List.of(OutcomeText.label(actual), actual.state()))
        .as(code)
        .isEqualTo(List.of(OutcomeText.label(expected), expected.state()));
  }
}
