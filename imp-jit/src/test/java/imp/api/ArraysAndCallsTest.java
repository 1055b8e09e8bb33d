package imp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import imp.Imp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;

class ArraysAndCallsTest {
  private static final String DOWN =
      "proc down(n) if n = 0 then return 0 end; return down(n - 1) + 1 end";

  @Test
  void runLeavesOutTheVariablesThatEndAsArrays() {
    assertThat(Imp.compile("a := [n, 2]; s := a[0] + a[1]").run(Map.of("n", 5)))
        .isEqualTo(Map.of("n", BigInteger.valueOf(5), "s", BigInteger.valueOf(7)));
  }

  @Test
  void aRunWorksOnCopiesOfItsInputs() {
    ImpProgram increment = Imp.compile("a[0] := a[0] + 1");
    long[] given = {1, 2};
    Map<String, ImpValue> first = increment.runWithArrays(Map.of("a", given));
    assertThat(increment.runWithArrays(first).get("a").toLongArray()).containsExactly(3, 2);
    assertThat(first.get("a").toLongArray()).containsExactly(2, 2);
    assertThat(given).containsExactly(1, 2);
  }

  @Test
  void sharingAndCyclesCarryOverBothWays() {
    Object[] ring = {0, 7};
    ring[0] = ring;
    Map<String, ImpValue> state =
        Imp.compile("a[1] := 8; x := b[0][1]; c := [1]; d := [1]")
            .runWithArrays(Map.of("a", ring, "b", ring));
    assertThat(state.get("x").toLong()).isEqualTo(8);
    assertThat(state.get("a")).isEqualTo(state.get("b").get(0)).hasToString("[[...], 8]");
    assertThat(state.get("c")).isNotEqualTo(state.get("d"));
  }

  @Test
  void aMapIsAnOpenArray() {
    ImpValue open =
        Imp.compile("m[7] := m[-1][0]").runWithArrays(Map.of("m", Map.of(-1, List.of(5)))).get("m");
    assertThat(open).hasToString("{-1: [5], 7: 5}");
    assertThat(open.toMap()).containsOnlyKeys(BigInteger.valueOf(-1), BigInteger.valueOf(7));
    assertThat(open.get(100).toLong()).isZero();
    assertThatIllegalStateException().isThrownBy(open::length);
    assertThatIllegalStateException().isThrownBy(open::toBigInteger);
    assertThatThrownBy(() -> open.get(-1).get(1L << 32))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void anInputMayBeNestedVeryDeeply() {
    Object list = 0;
    for (int i = 0; i < 100_000; i++) {
      list = new Object[] {list};
    }
    assertThat(
            Imp.compile("while p != 0 do p := p[0]; n := n + 1 done")
                .runWithArrays(Map.of("p", list))
                .get("n")
                .toLong())
        .isEqualTo(100_000);
  }

  @Test
  void aBadInputIsRefusedByName() {
    RunOptions small = RunOptions.DEFAULT.withMaxCells(2).withMaxBits(8);
    ImpProgram skip = Imp.compile("skip");
    assertThat(skip.runWithArrays(Map.of("a", new int[] {255, 0}), small).get("a"))
        .hasToString("[255, 0]");
    Map.<Object, String>of(
            "text",
            "the value of a must be a whole number or an array, not a java.lang.String",
            new Object[1],
            "the value of a cell of a must be a whole number or an array, not null",
            List.of(1.5),
            "the value of a cell of a must be a whole number, not 1.5",
            List.of(256),
            "the value of a cell of a is over the size limit of 8 bits",
            new int[3],
            "the value of a is over the limit of 2 cells",
            Map.of(1, 1, 2, 1, 3, 1),
            "the value of a is over the limit of 2 cells",
            Map.of(1, 1, 1L, 2),
            "the index 1 of a is given a value twice",
            Map.of("k", 1),
            "an index of a must be a whole number")
        .forEach(
            (value, message) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> skip.runWithArrays(Map.of("a", value), small))
                    .withMessageStartingWith(message));
  }

  @Test
  void aCallSkipsTheTopLevelAndShowsWhatItChanged() {
    ImpProgram program =
        Imp.compile(
            "proc f(a, k) global seen, n; seen[k] := 1; n := n + 1; a[0] := k; a := 0; return k, n end; assert false");
    assertThat(program.procedures()).isEqualTo(Map.of("f", List.of("a", "k")));
    CallResult first = program.call("f", List.of(new int[2], 9));
    assertThat(first)
        .hasToString(
            "CallResult[results=[9, 1], arguments=[[9, 0], 9], globals={n=1, seen={9: 1}}]");
    assertThat(
            program
                .call("f", List.of(new int[1], 4), first.globals(), RunOptions.DEFAULT)
                .globals())
        .hasToString("{n=2, seen={4: 1, 9: 1}}");
    assertThatIllegalStateException().isThrownBy(first::result);
  }

  @Test
  void aCallThatHaltsHasNoResults() {
    assertThat(Imp.compile("proc f() halt end").call("f", List.of()).results()).isEmpty();
  }

  @Test
  void aCallMustFitAProcedure() {
    ImpProgram program = Imp.compile(DOWN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> program.call("dawn", List.of(1)))
        .withMessage("there is no procedure 'dawn'; did you mean 'down'?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> program.call("down", List.of()))
        .withMessage("'down' takes 1 argument, not 0");
  }

  @Test
  void recursionAMillionDeepNeedsNoLargeStack() throws Exception {
    FutureTask<CallResult> call =
        new FutureTask<>(() -> Imp.compile(DOWN).call("down", List.of(1_000_000)));
    new Thread(null, call, "small stack", 256 << 10).start();
    assertThat(call.get().result().toLong()).isEqualTo(1_000_000);
  }

  @Test
  void theLimitOnDepthCountsTheCallFromJava() {
    ImpProgram program = Imp.compile(DOWN);
    RunOptions options = RunOptions.DEFAULT.withMaxDepth(20);
    assertThat(program.call("down", List.of(19), Map.of(), options).result().toLong())
        .isEqualTo(19);
    LimitException e =
        catchThrowableOfType(
            LimitException.class, () -> program.call("down", List.of(20), Map.of(), options));
    assertThat(e.limit()).isEqualTo(LimitException.Limit.DEPTH);
    assertThat(e.calls().depth()).isEqualTo(20);
    assertThat(e.calls().innermost())
        .hasSize(8)
        .containsOnly(new CallStack.Call("down", e.position()));
    assertThat(e.stateWithArrays()).isEmpty();
  }

  @Test
  void theLimitOnCellsIsOnEachArray() {
    ImpProgram program = Imp.compile("a := array(n); b := array(n)");
    RunOptions options = RunOptions.DEFAULT.withMaxCells(10);
    assertThat(program.runWithArrays(Map.of("n", 10), options).get("b").length()).isEqualTo(10);
    assertThat(
            catchThrowableOfType(LimitException.class, () -> program.run(Map.of("n", 11), options))
                .limit())
        .isEqualTo(LimitException.Limit.CELLS);
  }

  @Test
  void aFaultHasItsArraysAndCallsAndCanBeSerialised() throws Exception {
    WentWrongException e =
        catchThrowableOfType(
            WentWrongException.class,
            () ->
                Imp.compile("proc last(v) return v[len(v)] end;\na := [1, 2]; n := 3; n := last(a)")
                    .run(Map.of()));
    assertThat(e.fault()).isEqualTo(WentWrongException.Fault.OUT_OF_BOUNDS);
    assertThat(e).hasMessageEndingWith("the index is 2 and the length is 2");
    assertThat(e.state()).hasToString("{n=3}");
    assertThat(e.stateWithArrays()).hasToString("{a=[1, 2], n=3}");
    assertThat(e.calls().innermost().get(0).position().line()).isEqualTo(2);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(e);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      WentWrongException copy = (WentWrongException) in.readObject();
      assertThat(copy.calls()).isEqualTo(e.calls());
      assertThat(copy.stateWithArrays()).isEmpty();
    }
  }

  @Test
  void aScriptKeepsArraysInItsBindings() throws ScriptException {
    ScriptEngineManager manager = new ScriptEngineManager();
    ScriptEngine engine = manager.getEngineByName("imp");
    manager.put("table", List.of(3, 4));
    manager.put("log", new long[1]);
    engine.eval("proc f() global n; k := 5; n := k end; f(); log[0] := table[1]; a := [k]");
    engine.eval("a[0] := a[0] + n");
    assertThat(new TreeMap<>(engine.getBindings(ScriptContext.ENGINE_SCOPE)))
        .hasToString("{a=[5], log=[4], n=5}");
  }
}
