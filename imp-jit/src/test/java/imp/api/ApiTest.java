package imp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import imp.Imp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;

class ApiTest {
  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  private static LimitException limit(String program, RunOptions options) {
    return catchThrowableOfType(
        LimitException.class, () -> Imp.compile(program).run(Map.of(), options));
  }

  @Test
  void eightThreadsShareOneProgram() throws Exception {
    ImpProgram program = Imp.compile("p := 1; while i < n do p := p * b; i := i + 1 done; print p");
    Callable<Void> runs =
        () -> {
          Random random = new Random(Thread.currentThread().getName().hashCode());
          for (int i = 0; i < 10_000; i++) {
            int n = random.nextInt(40);
            int b = random.nextInt(-50, 50);
            List<String> printed = new ArrayList<>();
            BigInteger power =
                program
                    .run(Map.of("n", n, "b", b), RunOptions.DEFAULT.withOutput(printed::add))
                    .get("p");
            assertThat(power).isEqualTo(big(b).pow(n));
            assertThat(printed).containsExactly(power.toString());
          }
          return null;
        };
    ExecutorService pool = Executors.newFixedThreadPool(8);
    for (Future<Void> thread : pool.invokeAll(Collections.nCopies(8, runs))) {
      thread.get();
    }
    pool.shutdown();
  }

  @Test
  void anEndlessLoopAnEndlessPrintAndAnExplodingIntegerStopWithTheirState() {
    LimitException loop =
        limit(
            "x := 7;\nwhile true do i := i + 1 done",
            RunOptions.DEFAULT.withTimeout(Duration.ofMillis(100)));
    assertThat(loop.limit()).isEqualTo(LimitException.Limit.TIME);
    assertThat(loop.state()).containsEntry("x", big(7));
    assertThat(loop).hasMessage("<string>:2:1: out of time");

    AtomicInteger lines = new AtomicInteger();
    LimitException print =
        limit(
            "while true do i := i + 1; print i done",
            RunOptions.DEFAULT.withFuel(99_999).withOutput(line -> lines.incrementAndGet()));
    assertThat(print.state()).containsEntry("i", big(100_000));
    assertThat(lines).hasValue(100_000);

    LimitException size =
        limit("x := 2; while true do x := x * x done", RunOptions.DEFAULT.withMaxBits(5000));
    assertThat(size.limit()).isEqualTo(LimitException.Limit.SIZE);
    assertThat(size.state()).containsEntry("x", BigInteger.ONE.shiftLeft(4096));

    assertThat(Imp.compile("x := 6 * 7").run(Map.of())).containsExactly(Map.entry("x", big(42)));
  }

  @Test
  void interruptingTheThreadStopsTheRun() {
    LimitException stopped =
        limit(
            "x := 1; print x; diverge",
            RunOptions.DEFAULT.withOutput(line -> Thread.currentThread().interrupt()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped.limit()).isEqualTo(LimitException.Limit.INTERRUPTED);
  }

  @Test
  void fuelIsPerRunEvenWhereALoopHasCollapsed() {
    ImpProgram sum = Imp.compile("while i < n do s := s + i; i := i + 1 done");
    Map<String, BigInteger> huge = Map.of("n", BigInteger.TEN.pow(30));
    assertThat(sum.run(huge)).containsEntry("i", BigInteger.TEN.pow(30));
    assertThat(
            catchThrowableOfType(
                    LimitException.class,
                    () -> sum.run(huge, RunOptions.DEFAULT.withFuel(999_999_999_999L)))
                .state())
        .containsOnlyKeys("i", "n", "s")
        .containsEntry("i", BigInteger.TEN.pow(12));
  }

  @Test
  void theSeedFixesTheChoices() {
    ImpProgram bits = Imp.compile("while i < 64 do x := 2 * x or x := 2 * x + 1; i := i + 1 done");
    assertThat(
            Stream.of(1, 1, 2)
                .map(seed -> bits.run(Map.of(), RunOptions.DEFAULT.withSeed(seed)))
                .distinct())
        .hasSize(2);
  }

  @Test
  void aLiteralOverTheSizeLimitStopsTheRunAndTheExceptionCanBeSerialised() throws Exception {
    LimitException stopped = limit("x := 1; y := 1000", RunOptions.DEFAULT.withMaxBits(4));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(stopped);
    LimitException copy =
        (LimitException)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(List.of(copy.limit(), copy.position().column(), copy.state()))
        .containsExactly(LimitException.Limit.SIZE, 14, Map.of("x", big(0), "y", big(0)));
  }

  @Test
  void aScriptSeesLaterChangesToAGlobalThatItOnlyReads() throws ScriptException {
    ScriptEngineManager manager = new ScriptEngineManager();
    ScriptEngine engine = manager.getEngineByName("imp");
    for (int x = 3; x <= 4; x++) {
      manager.put("x", x);
      engine.eval("y := x");
      assertThat(engine.get("y")).isEqualTo(big(x));
    }
  }

  @Test
  void errorsAreTypedAndHavePositions() {
    assertThat(
            catchThrowableOfType(
                    SyntaxException.class, () -> Imp.compile("x := 1;\r\ny := / 2", "p.imp"))
                .position())
        .isEqualTo(new Position("p.imp", 2, 6));
    WentWrongException wrong =
        catchThrowableOfType(
            WentWrongException.class,
            () ->
                Imp.compile("read x; read y")
                    .run(Map.of(), RunOptions.DEFAULT.withInput(new StringReader("5"))));
    assertThat(List.of(wrong.fault(), wrong.position().column(), wrong.state().get("x")))
        .containsExactly(WentWrongException.Fault.END_OF_INPUT, 9, big(5));
  }

  @Test
  void inputsMustBeWholeAndWithinTheLimit() {
    ImpProgram copy = Imp.compile("y := x");
    assertThat(
            Stream.<Number>of(3.0, (short) 3, new BigDecimal("3.00"), 3L)
                .map(x -> copy.run(Map.of("x", x)).get("y")))
        .containsOnly(big(3));
    assertThat(
            List.<Number>of(
                0.5, Double.NaN, new BigDecimal("1e999999999"), new BigDecimal("1e-999999999")))
        .allSatisfy(
            x ->
                assertThatThrownBy(() -> copy.run(Map.of("x", x)))
                    .isInstanceOf(IllegalArgumentException.class));
  }

  @Test
  void aScriptEngineKeepsItsStateInItsBindings() throws ScriptException {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("imp");
    StringWriter printed = new StringWriter();
    engine.getContext().setWriter(printed);
    engine.put("x", 5);
    engine.put("unrelated", "text");
    CompiledScript doubling = ((Compilable) engine).compile("x := x * 2; print x");
    doubling.eval();
    doubling.eval();
    assertThat(engine.get("x")).isEqualTo(big(20));
    assertThat(printed).hasToString("10\n20\n");
    ScriptException failure =
        catchThrowableOfType(ScriptException.class, () -> engine.eval("x := 1;\nx := 1 / 0"));
    assertThat(failure)
        .hasCauseInstanceOf(WentWrongException.class)
        .hasMessageStartingWith("division by zero in <script> at line number 2");
    assertThat(engine.get("x")).isEqualTo(big(1));
    assertThatThrownBy(() -> engine.eval("x := unrelated"))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("whole number");
  }
}
