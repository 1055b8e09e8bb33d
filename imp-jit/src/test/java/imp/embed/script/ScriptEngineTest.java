package imp.embed.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.FilterReader;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptEngineTest {
  private final ScriptEngineManager manager = new ScriptEngineManager();
  private final ScriptEngine engine = manager.getEngineByName("imp");
  private final ScriptEngineFactory factory = engine.getFactory();

  private Map<String, Object> engineScope() {
    return Map.copyOf(engine.getBindings(ScriptContext.ENGINE_SCOPE));
  }

  @Test
  void nullIsRefusedWhereTheInterfacesSaySo() {
    Compilable compiler = (Compilable) engine;
    List<ThrowingCallable> calls =
        List.of(
            () -> factory.getParameter(null),
            () -> factory.getProgram((String[]) null),
            () -> factory.getProgram("skip", null),
            () -> factory.getMethodCallSyntax(null, "m"),
            () -> factory.getMethodCallSyntax("o", null),
            () -> factory.getMethodCallSyntax("o", "m", (String[]) null),
            () -> factory.getMethodCallSyntax("o", "m", "a", null),
            () -> engine.eval((String) null),
            () -> engine.eval((Reader) null),
            () -> engine.eval("skip", (ScriptContext) null),
            () -> engine.eval("skip", (Bindings) null),
            () -> engine.eval(new StringReader("skip"), (ScriptContext) null),
            () -> compiler.compile((String) null),
            () -> compiler.compile((Reader) null),
            () -> compiler.compile("skip").eval((ScriptContext) null));
    assertThat(calls).allSatisfy(call -> assertThatNullPointerException().isThrownBy(call));
  }

  @Test
  void theFactoryWritesProgramsButNoMethodCalls() throws ScriptException {
    assertThat(engine.eval(factory.getProgram("x := 1", "x := x + 1")))
        .isEqualTo(Map.of("x", BigInteger.TWO));
    assertThatThrownBy(() -> factory.getMethodCallSyntax("o", "m", "a"))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"y := x", "LOAD x\nSTORE y"})
  void aGlobalThatIsSetAfterAScriptReadItIsSeen(String script) throws ScriptException {
    engine.eval(script);
    assertThat(engineScope()).isEqualTo(Map.of("y", BigInteger.ZERO));
    manager.put("x", 10);
    engine.eval(script);
    assertThat(engineScope()).isEqualTo(Map.of("y", BigInteger.TEN));
  }

  @Test
  void aRunThatStopsEarlyStoresNothingThatItOnlyReads() {
    assertThatThrownBy(() -> engine.eval("y := 1; y := y / x")).isInstanceOf(ScriptException.class);
    assertThat(engineScope()).isEqualTo(Map.of("y", BigInteger.ONE));
  }

  static Stream<Number> wholeNumbers() {
    return Stream.of(
        (byte) 3,
        3,
        3L,
        3.0,
        1e23,
        0x1p62,
        1e15f,
        new BigDecimal("3.00"),
        new BigDecimal("1e30"),
        BigInteger.TEN.pow(30),
        new AtomicLong(3));
  }

  @ParameterizedTest
  @MethodSource("wholeNumbers")
  void aGlobalIsStoredOnlyIfItChanges(Number global) throws ScriptException {
    manager.put("x", global);
    engine.eval("y := x");
    engine.eval("x := x + 1; x := x - 1");
    assertThat(engineScope()).containsOnlyKeys("y");
    engine.eval("x := x + 1");
    assertThat(engine.get("x")).isEqualTo(((BigInteger) engine.get("y")).add(BigInteger.ONE));
    assertThat(manager.get("x")).isSameAs(global);
  }

  @ParameterizedTest
  @ValueSource(strings = {"print x", "print x; x := x"})
  void aGlobalThatIsSetDuringARunIsNotHidden(String script) throws ScriptException {
    manager.put("x", 1);
    engine
        .getContext()
        .setWriter(
            new FilterWriter(Writer.nullWriter()) {
              @Override
              public void flush() {
                manager.put("x", 2);
              }
            });
    engine.eval(script);
    assertThat(engine.getContext().getAttribute("x")).isEqualTo(2);
  }

  @Test
  void aVariableOfTheEngineScopeBecomesABigIntegerEvenIfOnlyRead() throws ScriptException {
    engine.put("x", 10);
    engine.eval("y := x");
    assertThat(engine.get("x")).isEqualTo(BigInteger.TEN);
  }

  static Stream<Arguments> failures() {
    return Stream.of(
        Arguments.of(new InterruptedIOException(), true),
        Arguments.of(new SocketTimeoutException(), false),
        Arguments.of(new IOException(), false));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void anInterruptWhilePrintingIsKept(IOException failure, boolean isInterrupt) {
    engine
        .getContext()
        .setWriter(
            new FilterWriter(Writer.nullWriter()) {
              @Override
              public void flush() throws IOException {
                throw failure;
              }
            });
    assertFails(() -> engine.eval("print 1"), failure, isInterrupt);
  }

  @ParameterizedTest
  @MethodSource("failures")
  void anInterruptWhileReadingTheScriptIsKept(IOException failure, boolean isInterrupt) {
    Reader script =
        new FilterReader(Reader.nullReader()) {
          @Override
          public int read(char[] buffer, int offset, int length) throws IOException {
            throw failure;
          }
        };
    assertFails(() -> engine.eval(script), failure, isInterrupt);
  }

  private static void assertFails(ThrowingCallable call, IOException cause, boolean isInterrupt) {
    Throwable thrown = catchThrowable(call);
    assertThat(Thread.interrupted()).isEqualTo(isInterrupt);
    assertThat(thrown).isInstanceOf(ScriptException.class).rootCause().isSameAs(cause);
  }
}
