package imp.jit.script;

import imp.api.ImpException;
import imp.api.ImpProgram;
import imp.api.Position;
import imp.api.RunOptions;
import imp.api.StoppedException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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

  ImpScript(ScriptEngine engine, ImpProgram program) {
    this.engine = engine;
    this.program = program;
  }

  @Override
  public ScriptEngine getEngine() {
    return engine;
  }

  /** Returns the final state. A run that stops early leaves its state in the bindings too. */
  @Override
  public Object eval(ScriptContext context) throws ScriptException {

    RunOptions options =
        RunOptions.DEFAULT
            .withInput(Objects.requireNonNullElseGet(context.getReader(), Reader::nullReader))
            .withOutput(
                line ->
                    print(
                        Objects.requireNonNullElseGet(context.getWriter(), Writer::nullWriter),
                        line));
    try {
      Map<String, BigInteger> state = program.run(inputs(context), options);
      store(state, context);
      return state;
    } catch (StoppedException e) {
      store(e.state(), context);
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
   * A value from the global scope is not copied unless it has changed, as the copy would hide later
   * ones.
   */
  private static void store(Map<String, BigInteger> state, ScriptContext context) {
    state.forEach(
        (name, value) -> {
          boolean isGlobal = context.getAttributesScope(name) == ScriptContext.GLOBAL_SCOPE;
          if (!(isGlobal
              && context.getAttribute(name) instanceof Number old
              && new BigDecimal(old.toString()).compareTo(new BigDecimal(value)) == 0)) {
            context.setAttribute(name, value, ScriptContext.ENGINE_SCOPE);
          }
        });
  }

  private static void print(Writer writer, String line) {
    try {
      writer.append(line).append('\n').flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
