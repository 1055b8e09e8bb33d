package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Difference;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Finding;
import imp.difftest.compare.Observation;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.difftest.reduce.Reducer;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.StackProgram;
import imp.func.syntax.FuncParser;
import imp.func.syntax.FuncPrinter;
import imp.jit.ir.GraphListener;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.semantics.run.Limits;
import imp.vm.code.CodeRewriter;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import imp.vm.code.Verifier;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Generated programs of FUNC agree on all engines, and faults in capture and in tail calls are
 * caught.
 */
class FuncCampaignTest {
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);
  private static final Generator GENERATOR =
      new Generator(1, EnumSet.allOf(Feature.class), Generator.Form.FUNC);

  /** A mistake in the compiler, as a change to its code. */
  enum CodeFault {
    /** A closure gets 0 for the last variable that it captures. */
    CAPTURES_A_ZERO {
      @Override
      void rewrite(StackCode code, int pc, CodeRewriter out) {
        if (pc + 1 < code.size()
            && code.get(pc).opcode() == Opcode.LOAD
            && code.get(pc + 1) instanceof Instruction.Close close
            && close.held() > 0) {
          out.add(new Instruction.Literal(BigInteger.ZERO, close.at()));
        } else {
          out.copyAs(code.get(pc).opcode());
        }
      }
    },

    /** A tail call to a known function adds depth. */
    TAIL_CALL_ADDS_DEPTH {
      @Override
      void rewrite(StackCode code, int pc, CodeRewriter out) {
        if (code.get(pc) instanceof Instruction.Call call && call.opcode() == Opcode.TAILCALL) {
          out.add(
              new Instruction.Call(call.procedure(), call.at()),
              new Instruction.Plain(Opcode.RET, call.at()));
        } else {
          out.copyAs(code.get(pc).opcode());
        }
      }
    },

    /** So does one to a closure. */
    TAIL_APPLICATION_ADDS_DEPTH {
      @Override
      void rewrite(StackCode code, int pc, CodeRewriter out) {
        Instruction old = code.get(pc);
        if (old.opcode() == Opcode.TAILAPPLY) {
          out.add(
              new Instruction.Plain(Opcode.APPLY, old.at()),
              new Instruction.Plain(Opcode.RET, old.at()));
        } else {
          out.copyAs(old.opcode());
        }
      }
    };

    abstract void rewrite(StackCode code, int pc, CodeRewriter out);

    StackCode plant(StackCode code) {
      CodeRewriter out = new CodeRewriter(code);
      for (int pc = 0; pc < code.size(); pc++) {
        out.begin(pc);
        rewrite(code, pc, out);
      }
      return new StackCode(
          out.build().instructions(),
          code.procedures().stream()
              .map(p -> new StackProcedure(p.signature(), plant(p.body()), p.at()))
              .toList());
    }
  }

  private record Miscompiled(CodeFault fault) implements EngineUnderTest {
    @Override
    public String name() {
      return fault.name();
    }

    @Override
    public Observation observe(TestCase test, Observation.Ran expected) {
      Program faulty =
          StackProgram.replacingCode(
              test.program(), Verifier.verify(fault.plant(test.program().code().code())));
      return test.runOn(Engines.of(faulty, EngineKind.INTERP));
    }
  }

  @Test
  void allEnginesAgreeAndMostProgramsTerminate() {
    Campaign.Result result =
        new Campaign(GENERATOR, EngineSelection.own(), 2)
            .run(400L * SCALE, Limits.FOREVER, summary -> {});
    assertThat(result.finding()).isEmpty();
    assertThat(result.summary().share("terminated")).isGreaterThan(0.75);
    assertThat(result.summary().share(CampaignSummary.RAN_COMPILED)).isGreaterThan(0.75);
  }

  @ParameterizedTest
  @EnumSource
  void aFaultInTheCompilerIsCaughtAndReduced(CodeFault fault) {
    Finding reduced = Reducer.reduce(caught((test, index) -> List.of(new Miscompiled(fault))));
    assertThat(reduced.test().program().source().text()).hasSizeLessThan(150);
  }

  @Test
  void aTailCallThatKeepsAnOldArgumentIsCaught() {
    assertCaughtInGraphs(
        node -> {
          if (node.op() == Op.PHI && node.block().isLoopHeader() && node.variable() != Node.FUEL) {
            node.setInput(1, node);
          }
        });
  }

  @Test
  void compiledCodeThatTakesTheWrongCapturedValueIsCaught() {
    assertCaughtInGraphs(
        node -> {
          boolean isOfClosure =
              node.routine() == Routine.PART_WORD && node.input(0).routine() != Routine.PAIR_OF;
          if (isOfClosure && node.input(1).isConstant(1)) {
            node.block().nodes().stream()
                .filter(
                    other -> other.routine() == Routine.PART_WORD && other.input(1).isConstant(0))
                .findFirst()
                .ifPresent(other -> node.setInput(1, other.input(1)));
          }
        });
  }

  @Test
  void formattingKeepsTheProgramAndItsCommentsAndThenChangesNothing() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 150 * SCALE; i++) {
      String text = GENERATOR.generate(i).test().program().source().text();
      String commented =
          Pattern.compile(" +")
              .matcher(text)
              .replaceAll(
                  gap ->
                      random.nextInt(12) > 0
                          ? " "
                          : List.of(" // @\n", "\n\n# @\n", " (* @\n *) ").get(random.nextInt(3)));
      String formatted = FuncPrinter.format(commented);
      assertThat(FuncPrinter.file(FuncParser.parse(formatted, Limits.DEFAULT_MAX_BITS)))
          .isEqualTo(text);
      assertThat(formatted.replaceAll("[^@]", "")).isEqualTo(commented.replaceAll("[^@]", ""));
      assertThat(FuncPrinter.format(formatted)).isEqualTo(formatted);
    }
  }

  private static void assertCaughtInGraphs(Consumer<Node> fault) {
    GraphListener planting =
        (pass, graph) ->
            graph.nodes().forEach(pass.equals(GraphListener.BUILD) ? fault : node -> {});
    OwnEngine faulty =
        new OwnEngine("auto/early", EngineKind.AUTO, OwnEngine.EARLY.withListener(planting), 0);
    assertThat(caught((test, index) -> List.of(faulty)).difference().kind())
        .isEqualTo(Difference.Kind.RESULT);
  }

  private static Finding caught(EngineSelection faulty) {
    Finding finding =
        new Campaign(GENERATOR, faulty, 2)
            .run(5000, Limits.FOREVER, summary -> {})
            .finding()
            .orElseThrow();
    assertThat(
            Finding.first(
                finding.test(), finding.test().expected(), OwnEngine.all(finding.test().program())))
        .isEmpty();
    return finding;
  }
}
