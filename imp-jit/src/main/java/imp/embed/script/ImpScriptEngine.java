package imp.embed.script;

import imp.api.SyntaxException;
import imp.embed.library.CompiledText;
import imp.embed.pipeline.Program;
import imp.frontend.text.Decoding;
import imp.frontend.text.Source;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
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
      String name = Objects.toString(where.getAttribute(FILENAME), "<script>");
      CompiledText compiled = CompiledText.of(new Source(name, Decoding.normalize(script)));
      return new ImpScript(this, compiled.embedded(), assigned(compiled.program()));
    } catch (SyntaxException e) {
      throw ImpScript.failure(e);
    }
  }

  /** The variables that the script may assign. */
  private static Set<String> assigned(Program program) {
    StackCode code = program.code().code();
    Set<String> names = stored(code);
    for (StackProcedure procedure : code.procedures()) {
      stored(procedure.body()).stream()
          .filter(procedure.signature().globals()::contains)
          .forEach(names::add);
    }
    return names;
  }

  private static Set<String> stored(StackCode scope) {
    Set<String> names = new HashSet<>();
    for (Instruction instruction : scope.instructions()) {
      if (instruction instanceof Instruction.Access access && access.opcode() == Opcode.STORE) {
        names.add(access.name());
      }
    }
    return names;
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
      ImpScript.restoreInterrupt(e);
      throw new ScriptException(e);
    }
    return text.toString();
  }
}
