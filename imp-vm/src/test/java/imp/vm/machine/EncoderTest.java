package imp.vm.machine;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.parser.Parser;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.vm.code.ReferenceMachine;
import imp.vm.code.StackCompiler;
import imp.vm.code.Verifier;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the interpreter's operations are, and that they agree with the reference at the edges of a
 * word.
 */
class EncoderTest {
  private static final List<BigInteger> EDGES =
      Stream.of(
              "0",
              "1",
              "7",
              "2147483648",
              "4611686018427387904",
              "9223372036854775807",
              "9223372036854775808")
          .map(BigInteger::new)
          .flatMap(value -> Stream.of(value, value.negate()))
          .distinct()
          .toList();

  private static Executable executable(String source) {
    return Executable.of(Verifier.verify(StackCompiler.compile(Parser.parse(source))));
  }

  private static int firstOp(String source) {
    return new Traps(executable(source)).firsts()[0].op;
  }

  @Test
  void frequentPairsAreOneOperation() {
    assertThat(firstOp("x := z + x * y")).isEqualTo(Op.MUL_ADD);
    assertThat(firstOp("x := y + 10 * x")).isEqualTo(Op.MUL_K_ADD);
    assertThat(firstOp("x := x + 1; if y = 3 then x := 0 end")).isEqualTo(Op.STEP_K);
    assertThat(firstOp("x := z; if x < y then x := 0 end")).isEqualTo(Op.STEP);
    assertThat(firstOp("x := (x * 3 + 1) % m")).isEqualTo(Op.PRODUCT_REM);
    assertThat(firstOp("if x % 3 = 1 then x := 0 end")).isEqualTo(Op.IF_REM_K);
    assertThat(firstOp("if z < x * y then x := 0 end")).isEqualTo(Op.IF_PRODUCT_LESS);
    assertThat(new Traps(executable("x := 3 * x + 1")).firsts()[0].next.statement).isEqualTo(1);
  }

  @Test
  void linksPassOverJumps() {
    Operation test =
        new Traps(executable("if x < y then x := 1 else x := 2 end; y := 3")).firsts()[0];
    assertThat(test.next.next.k).isEqualTo(3);
    assertThat(test.ifTrue.next).isSameAs(test.next.next);
  }

  @Test
  void whatHasNoOperationIsATrap() {
    assertThat(firstOp("x := y + 9223372036854775808")).isEqualTo(Op.TRAP);
    assertThat(firstOp("x := -9223372036854775808")).isEqualTo(Op.TRAP);
    assertThat(firstOp("print x")).isEqualTo(Op.TRAP);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"while i < 9 do i := i + 1 done", "j := 1; i := j; if i < j then i := 0 end"})
  void aHeldStatementIsNotAbsorbedByTheOneBefore(String source) {
    Executable executable = executable(source);
    Traps traps = new Traps(executable);
    RunState state = new RunState(executable.flow(), Request.of(State.ZERO, Limits.DEFAULT), 100);
    traps.hold(2);
    assertThat(DispatchLoop.run(traps.firsts(), 0, state.words(), state)).isEqualTo(2);
    traps.release(2);
    assertThat(DispatchLoop.run(traps.firsts(), 0, state.words(), state))
        .isEqualTo(executable.flow().size());
  }

  @Test
  void slotsCountFromTheBaseAndHoldNoConstants() {
    Executable executable = executable("while i < 10 do s := s + i * 3 / 2 + 1; i := i + 1 done");
    RunState state = new RunState(executable.flow(), Request.of(State.ZERO, Limits.DEFAULT), 100);
    long[] stack = new long[256];
    state.stack().base = 100;
    DispatchLoop.run(new Traps(executable).firsts(), 0, stack, state);
    assertThat(stack[100 + executable.flow().variables().get("s").register()]).isEqualTo(75);
    assertThat(Arrays.copyOf(stack, 100)).containsOnly(0);
    assertThat(state.budget()).isEqualTo(90);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r := x @ K",
        "r := K @ x",
        "r := x @ y",
        "r := (x @ y) + K",
        "r := (x @ K) - 7",
        "r := (x @ y) + x",
        "r := (x * y + K) @ y",
        "r := (x * K + y) @ K",
        "r := x * K + y",
        "r := x * x + y",
        "r := x + y + y + K",
        "r := x + K; if y ? 1 then r := r + 1 end",
        "r := x + 1; if y ? r then r := 0 end",
        "if x ? K then r := 1 end",
        "if x ? y then r := 1 end",
        "if x ? x * y then r := 1 end",
        "if x % K ? 1 then r := 1 end",
        "if x mod K ? 1 then r := 1 end",
        "while x ? y do x := x + K done",
        "while x ? K do x := x - 1 done"
      })
  void everyShapeAgreesWithTheReference(String shape) {
    Set<String> sources = new TreeSet<>();
    for (Operator operator : Operator.values()) {
      for (Relation relation : Relation.values()) {
        for (BigInteger k : EDGES) {
          sources.add(
              shape
                  .replace("@", operator.symbol())
                  .replace("?", relation.symbol())
                  .replace("K", "(" + k + ")"));
        }
      }
    }
    for (String source : sources) {
      Engine fast = new Interpreter(executable(source), RunListener.NONE);
      Engine reference =
          new ReferenceMachine(Verifier.verify(StackCompiler.compile(Parser.parse(source))));
      for (BigInteger x : EDGES) {
        for (BigInteger y :
            !shape.contains("K")
                ? EDGES
                : shape.contains("y") ? List.of(x, BigInteger.TWO) : List.of(BigInteger.ZERO)) {
          Request request =
              Request.of(new State(Map.of("x", x, "y", y)), Limits.DEFAULT.withFuel(3));
          assertThat(fast.run(request))
              .as("%s with x = %s, y = %s", source, x, y)
              .isEqualTo(reference.run(request));
        }
      }
    }
  }
}
