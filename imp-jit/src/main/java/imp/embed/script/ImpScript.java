package imp.embed.script;

import imp.api.ImpException;
import imp.api.ImpProgram;
import imp.api.Position;
import imp.api.RunOptions;
import imp.api.StoppedException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.SocketTimeoutException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;

/**
 * A compiled script. Its variables are read from the context's bindings, and written to those of
 * the engine's scope.
 */
final class ImpScript extends CompiledScript {
  private final ScriptEngine engine;
  private final ImpProgram program;
  private final Set<String> assigned;

  ImpScript(ScriptEngine engine, ImpProgram program, Set<String> assigned) {
    this.engine = engine;
    this.program = program;
    this.assigned = assigned;
  }

  @Override
  public ScriptEngine getEngine() {
    return engine;
  }

  /** Returns the final state. A run that stops early leaves its state in the bindings too. */
  @Override
  public Object eval(ScriptContext context) throws ScriptException {
    Map<String, Number> inputs = inputs(context);
    RunOptions options =
        RunOptions.DEFAULT
            .withInput(Objects.requireNonNullElseGet(context.getReader(), Reader::nullReader))
            .withOutput(
                line ->
                    print(
                        Objects.requireNonNullElseGet(context.getWriter(), Writer::nullWriter),
                        line));
    try {
      Map<String, BigInteger> state = program.run(inputs, options);
      store(inputs, state, context);
      return state;
    } catch (StoppedException e) {
      store(inputs, e.state(), context);
      throw failure(e);
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new ScriptException(e);
    }
  }

  /** The typed exception is the cause. */
  static ScriptException failure(ImpException e) {
    Position at = e.position();
    String reason = String.valueOf(e.getMessage()).substring((at + ": ").length());
    ScriptException failure = new ScriptException(reason, at.file(), at.line(), at.column());
    failure.initCause(e);
    return failure;
  }

  /**
   * A stream that is interrupted while it waits clears the thread's flag. A socket's time-out is an
   * exception of the same class, but no interrupt.
   */
  static void restoreInterrupt(IOException e) {
    if (e instanceof InterruptedIOException && !(e instanceof SocketTimeoutException)) {
      Thread.currentThread().interrupt();
    }
  }

  private Map<String, Number> inputs(ScriptContext context) throws ScriptException {
    Map<String, Number> inputs = new HashMap<>();
    for (String name : program.variables()) {
      Object value = context.getAttribute(name);
      if (value instanceof Number number) {
        inputs.put(name, number);
      } else if (value != null) {
        throw new ScriptException(
            "the value of "
                + name
                + " must be a whole number, not a "
                + value.getClass().getName());
      }
    }
    return inputs;
  }

  /**
   * A binding in the engine's scope hides the global one from then on. So a new one is made only
   * for a variable that the script assigns, and not for a global that ends as it began.
   */
  private void store(
      Map<String, Number> inputs, Map<String, BigInteger> state, ScriptContext context) {
    state.forEach(
        (name, value) -> {
          Number input = inputs.get(name);
          if (context.getAttributesScope(name) == ScriptContext.ENGINE_SCOPE
              || (assigned.contains(name) && (input == null || !isSame(input, value)))) {
            context.setAttribute(name, value, ScriptContext.ENGINE_SCOPE);
          }
        });
  }

  /** Uses the exact value of a {@code double} or {@code float}, as its text may be rounded. */
  private static boolean isSame(Number input, BigInteger value) {
    if (input instanceof BigInteger integer) {
      return integer.equals(value);
    }
    BigDecimal exact =
        input instanceof Double || input instanceof Float
            ? new BigDecimal(input.doubleValue())
            : new BigDecimal(String.valueOf(input));
    return exact.compareTo(new BigDecimal(value)) == 0;
  }

  private static void print(Writer writer, String line) {
    try {
      writer.append(line).append('\n').flush();
    } catch (IOException e) {
      restoreInterrupt(e);
      throw new UncheckedIOException(e);
    }
  }
}
