package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Type;
import imp.frontend.lexer.Token;
import imp.frontend.text.NearestWord;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** The variables of a program. If it declares any, it must declare all. */
final class Scope {
  private final Map<String, CompilationUnit.Declaration> declared = new LinkedHashMap<>();
  private final Map<String, Integer> firstUse = new LinkedHashMap<>();
  private final List<String> inOrderOfUse = new ArrayList<>();
  private final List<String> bound = new ArrayList<>();
  private OptionalInt firstReal = OptionalInt.empty();
  private int lastUse = -1;

  /** Notes that the token stands for a variable, and returns its name. */
  String use(Token name) {
    lastUse = name.at();
    if (!firstUse.containsKey(name.text()) && !bound.contains(name.text())) {
      firstUse.put(name.text(), name.at());
      inOrderOfUse.add(name.text());
    }
    return name.text();
  }

  /** Forgets the variables that were first used after this token, when a reading is given up. */
  void forgetAfter(Token token) {
    for (int i = inOrderOfUse.size() - 1;
        i >= 0 && firstUse.getOrDefault(inOrderOfUse.get(i), 0) >= token.end();
        i--) {
      firstUse.remove(inOrderOfUse.remove(i));
    }
  }

  boolean wasJustUsed(Token name) {
    return name.at() == lastUse;
  }

  /** Notes a literal with a decimal point, and returns it. */
  Aexp real(BigDecimal value, int at) {
    noteReal(at);
    return new Aexp.Real(value, at);
  }

  void declare(Token name, Type type) {
    if (declared.put(name.text(), new CompilationUnit.Declaration(name.text(), type, name.at()))
        != null) {
      throw new SourceException(
          name.at(), name.describe() + " is declared twice; local variables are not supported");
    }
    if (type == Type.REAL) {
      noteReal(name.at());
    }
  }

  /** Reads the body of a quantifier, in which the name is not a variable of the program. */
  <T> T binding(String name, Supplier<T> body) {
    bound.add(name);
    try {
      return body.get();
    } finally {
      bound.remove(bound.size() - 1);
    }
  }

  CompilationUnit unit(Com body, Annotations annotations) {
    for (Map.Entry<String, Integer> use : firstUse.entrySet()) {
      if (!declared.isEmpty() && !declared.containsKey(use.getKey())) {
        String hint =
            NearestWord.nearest(use.getKey(), declared.keySet(), use.getKey().length() / 3)
                .map(near -> "; did you mean " + SafeText.quoted(near) + "?")
                .orElse("");
        throw new SourceException(
            use.getValue(), SafeText.quoted(use.getKey()) + " is not declared" + hint);
      }
    }
    return new CompilationUnit(List.copyOf(declared.values()), body, annotations, firstReal);
  }

  private void noteReal(int at) {
    firstReal = firstReal.isPresent() ? firstReal : OptionalInt.of(at);
  }
}
