package imp.embed.script;

import imp.Imp;
import imp.frontend.lexer.StringLiterals;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;

/** Makes IMP known to {@code javax.script}, under the name {@code imp}. */
public final class ImpScriptEngineFactory implements ScriptEngineFactory {
  /**
   * The interface asks for null in one place, and the null checker knows this annotation by its
   * name.
   */
  @Target(ElementType.TYPE_USE)
  private @interface Nullable {}

  @Override
  public String getEngineName() {
    return "imp";
  }

  @Override
  public String getEngineVersion() {
    return Imp.version();
  }

  @Override
  public List<String> getExtensions() {
    return List.of("imp");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-imp");
  }

  @Override
  public List<String> getNames() {
    return List.of("imp", "IMP");
  }

  @Override
  public String getLanguageName() {
    return "IMP";
  }

  @Override
  public String getLanguageVersion() {
    return Imp.version();
  }

  @Override
  public @Nullable Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.NAME, ScriptEngine.ENGINE -> getEngineName();
      case ScriptEngine.LANGUAGE -> getLanguageName();
      case ScriptEngine.ENGINE_VERSION, ScriptEngine.LANGUAGE_VERSION -> Imp.version();
      default -> null;
    };
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    Objects.requireNonNull(object);
    Objects.requireNonNull(method);
    Stream.of(arguments).forEach(Objects::requireNonNull);
    throw new UnsupportedOperationException("IMP has no methods");
  }

  @Override
  public String getOutputStatement(String text) {
    return "print " + StringLiterals.quote(text);
  }

  @Override
  public String getProgram(String... statements) {
    // List.of refuses a null statement, which join alone would write as "null".
    return String.join(";\n", List.of(statements));
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new ImpScriptEngine(this);
  }
}
