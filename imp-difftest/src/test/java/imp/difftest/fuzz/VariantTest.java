package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Operator;
import imp.frontend.core.Rewrite;
import imp.frontend.parser.Conventions;
import imp.frontend.printer.Printer;
import imp.frontend.text.Source;
import imp.semantics.rules.Arithmetic;
import imp.semantics.rules.Store;
import imp.semantics.run.IntegerKind;
import imp.semantics.run.Limits;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Reason;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import imp.semantics.value.Value;
import imp.semantics.variant.ArithmeticVariant;
import imp.semantics.variant.Division;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackCompiler;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The rewritten program does what an interpreter with the variant's own arithmetic does. */
class VariantTest {
  /** The profile {@code campaigns} raises this, to try many more programs. */
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EXACT")
  void rewritingAgreesWithDirectEvaluation(IntegerKind ints) {
    assertThat(DeepStack.call(() -> compare(ints))).hasSize(3);
  }

  /** Returns the kinds of outcome that were seen. */
  private static Set<String> compare(IntegerKind ints) {
    Generator generator =
        new Generator(
            5,
            EnumSet.complementOf(EnumSet.of(Feature.IO, Feature.PROCS, Feature.ARRAYS)),
            Generator.Form.SOURCE);
    Set<String> outcomes = new HashSet<>();
    for (int i = 0; i < 700 * SCALE; i++) {
      TestCase generated = generator.generate(i).test();
      Com tree = new Fitting(ints).command(((SourceProgram) generated.program()).tree());
      SourceOptions options =
          new SourceOptions(
              Conventions.DEFAULT, new ArithmeticVariant(Division.TRUNCATE, ints), 4096, false);
      SourceProgram program =
          ProgramReader.readSource(new Source("f.imp", Printer.print(tree)), options);
      TestCase test =
          new TestCase(
              program,
              State.ZERO,
              "",
              Limits.DEFAULT.withFuel(40).withMaxBits(4096),
              i,
              Optional.empty());
      StackCode code = StackCompiler.compile(program.tree());
      Observation.Ran expected =
          test.runOn(request -> new Store(request).run(store -> interpret(code, ints, store)));
      assertThat(test.runOn(Engines.of(program, EngineKind.INTERP)))
          .as(program.source().text())
          .isEqualTo(expected);
      outcomes.add(OutcomeText.label(expected.outcome()));
    }
    return outcomes;
  }

  /** Brings a generated program's literals within the variant. */
  private static final class Fitting extends Rewrite {
    private final IntegerKind ints;

    Fitting(IntegerKind ints) {
      this.ints = ints;
    }

    @Override
    public Aexp aexp(Aexp expression) {
      if (expression instanceof Aexp.Num a) {
        return new Aexp.Num(
            ints == IntegerKind.NAT ? a.value().abs() : BigInteger.valueOf(a.value().intValue()),
            0);
      }
      return ints == IntegerKind.NAT && expression instanceof Aexp.Neg a
          ? aexp(a.operand())
          : super.aexp(expression);
    }
  }

  private static void interpret(StackCode code, IntegerKind ints, Store s) {
    Deque<BigInteger> stack = new ArrayDeque<>();
    int pc = 0;
    while (pc < code.size()) {
      Instruction instruction = code.get(pc++);
      Opcode opcode = instruction.opcode();
      int at = instruction.at();
      BigInteger b = opcode.pops() > 0 ? stack.pop() : BigInteger.ZERO;
      BigInteger a = opcode.pops() > 1 ? stack.pop() : BigInteger.ZERO;
      if (instruction instanceof Instruction.Jump jump) {
        if (opcode
            .relation()
            .map(relation -> relation.holds(a.compareTo(b)))
            .orElseGet(() -> opcode == Opcode.JMP || s.environment().choose())) {
          if (jump.isBackward()) {
            s.spendFuel(at);
          }
          pc += jump.offset();
        }
      } else if (instruction instanceof Instruction.Literal literal) {
        stack.push(literal.value());
      } else if (instruction instanceof Instruction.Access access) {
        if (opcode == Opcode.LOAD) {
          stack.push(Arithmetic.integer(s.value(access.name()), access.at()));
        } else {
          s.set(access.name(), Value.of(b));
        }
      } else if (opcode == Opcode.FAIL) {
        throw new Stop(Reason.Fault.ASSERTION_FAILED, at);
      } else {
        BigInteger exact = s.arithmetic().apply(a, opcode.operator().orElse(Operator.SUB), b, at);
        if (ints == IntegerKind.CHECKED32 && exact.bitLength() > 31) {
          throw new Stop(Reason.Fault.OUT_OF_RANGE, at);
        }
        stack.push(
            ints == IntegerKind.NAT
                ? exact.max(BigInteger.ZERO)
                : BigInteger.valueOf(exact.intValue()));
      }
    }
  }
}
