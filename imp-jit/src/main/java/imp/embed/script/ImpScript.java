package imp.embed.script;

import imp.api.ImpException;
import imp.api.ImpProgram;
import imp.api.ImpValue;
import imp.api.Position;
import imp.api.RunOptions;
import imp.api.StoppedException;
import imp.embed.library.JavaValues;
import imp.frontend.text.Names;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.SocketTimeoutException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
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
    Map<String, Object> inputs = inputs(context);
    RunOptions options =
        RunOptions.DEFAULT
            .withInput(Objects.requireNonNullElseGet(context.getReader(), Reader::nullReader))
            .withOutput(
                line ->
                    print(
                        Objects.requireNonNullElseGet(context.getWriter(), Writer::nullWriter),
                        line));
    try {
      Map<String, ImpValue> state = program.runWithArrays(inputs, options);
      store(inputs, state, context);
      Map<String, Object> result = new TreeMap<>(Names.ORDER);
      state.forEach((name, value) -> result.put(name, binding(value)));
      return Collections.unmodifiableMap(result);
    } catch (StoppedException e) {
      store(inputs, e.stateWithArrays(), context);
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

  private Map<String, Object> inputs(ScriptContext context) throws ScriptException {
    Map<String, Object> inputs = new HashMap<>();
    for (String name : program.variables()) {
      Object value = context.getAttribute(name);
      if (value != null && JavaValues.isValue(value)) {
        inputs.put(name, value);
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
   * for a variable that the script assigns, and not for a global that ends as it began. An array
   * can change without being assigned.
   */
  private void store(
      Map<String, Object> inputs, Map<String, ImpValue> state, ScriptContext context) {
    state.forEach(
        (name, value) -> {
          Object input = inputs.get(name);
          if (context.getAttributesScope(name) == ScriptContext.ENGINE_SCOPE
              || (input == null
                  ? assigned.contains(name)
                  : !JavaValues.isSame(name, input, value))) {
            context.setAttribute(name, binding(value), ScriptContext.ENGINE_SCOPE);
          }
        });
  }

  private static Object binding(ImpValue value) {
    return value.isArray() ? value : value.toBigInteger();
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
