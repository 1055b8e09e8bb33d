package imp.jit.script;

import imp.Imp;
import imp.api.SyntaxException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Objects;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;

/** Compiles and evaluates scripts. */
final class ImpScriptEngine extends AbstractScriptEngine implements Compilable {
  private final ScriptEngineFactory factory;

  ImpScriptEngine(ScriptEngineFactory factory) {
    this.factory = factory;
  }

  @Override
  public Object eval(String script, ScriptContext where) throws ScriptException {
    return compile(script, where).eval(where);
  }

  @Override
  public Object eval(Reader script, ScriptContext where) throws ScriptException {
    return eval(text(script), where);
  }

  @Override
  public CompiledScript compile(String script) throws ScriptException {
    return compile(script, getContext());
  }

  @Override
  public CompiledScript compile(Reader script) throws ScriptException {
    return compile(text(script));
  }

  private CompiledScript compile(String script, ScriptContext where) throws ScriptException {
    try {
      return new ImpScript(
          this, Imp.compile(script, Objects.toString(where.getAttribute(FILENAME), "<script>")));
    } catch (SyntaxException e) {
      throw ImpScript.failure(e);
    }
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  private static String text(Reader script) throws ScriptException {
    StringWriter text = new StringWriter();
    try {
      script.transferTo(text);
    } catch (IOException e) {
      throw new ScriptException(e);
    }
    return text.toString();
  }
}
