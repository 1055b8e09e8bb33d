package imp.frontend.parser;

import imp.frontend.core.Type;
import imp.frontend.lexer.Token;
import imp.frontend.surface.Exp;
import imp.frontend.surface.SourceFile;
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

/** The variables that a program declares and uses, and where it first has a real. */
final class Scope {
  private final Map<String, SourceFile.Declaration> declared = new LinkedHashMap<>();
  private final Map<String, Integer> firstUse = new LinkedHashMap<>();
  private final List<String> inOrderOfUse = new ArrayList<>();

  /** The variables of the enclosing quantifiers and {@code var} blocks. */
  private final List<String> bound = new ArrayList<>();

  private OptionalInt firstReal = OptionalInt.empty();
  private int lastUse = -1;
  private boolean inProcedure;
  private boolean inOld;

  /** Notes that the token stands for a variable, and returns its name. */
  String use(Token name) {
    lastUse = name.at();
    if (!inProcedure && !firstUse.containsKey(name.text()) && !isBound(name.text())) {
      firstUse.put(name.text(), name.at());
      inOrderOfUse.add(name.text());
    }
    return name.text();
  }

  /**
   * Forgets the variables that were first used after this token, when the parser backtracks to it.
   */
  void forgetAfter(Token token) {
    for (int i = inOrderOfUse.size() - 1;
        i >= 0 && firstUse.getOrDefault(inOrderOfUse.get(i), 0) >= token.end();
        i--) {
      firstUse.remove(inOrderOfUse.remove(i));
    }
  }

  /** Whether this token is the last one that was read as a variable. */
  boolean wasJustUsed(Token name) {
    return name.at() == lastUse;
  }

  /** Notes a literal with a decimal point, and returns it. */
  Exp real(BigDecimal value, int at) {
    noteReal(at);
    return new Exp.Real(value, at);
  }

  void declare(Token name, Type type) {
    if (declared.put(name.text(), new SourceFile.Declaration(name.text(), type, name.at()))
        != null) {
      throw new SourceException(
          name.at(),
          name.describe()
              + " is declared twice; a local variable is written 'var x := e in ... end'");
    }
    if (type == Type.REAL) {
      noteReal(name.at());
    }
  }

  boolean isBound(String name) {
    return bound.contains(name);
  }

  boolean inProcedure() {
    return inProcedure;
  }

  /** Whether a variable of this name stands for its initial value here. */
  boolean isOld(String name) {
    return inOld && !isBound(name);
  }

  /** Reads what is inside {@code old(...)}. */
  Exp withinOld(Supplier<Exp> inside) {
    boolean outer = inOld;
    inOld = true;
    try {
      return inside.get();
    } finally {
      inOld = outer;
    }
  }

  /** Reads the body of a procedure, whose variables need no declaration. */
  <T> T withinProcedure(Supplier<T> body) {
    inProcedure = true;
    try {
      return body.get();
    } finally {
      inProcedure = false;
    }
  }

  /**
   * Reads the body of a quantifier or a {@code var}, in which the name is not a variable of the
   * program.
   */
  <T> T withBound(String name, Supplier<T> body) {
    bound.add(name);
    try {
      return body.get();
    } finally {
      bound.remove(bound.size() - 1);
    }
  }

  List<SourceFile.Declaration> declarations() {
    return List.copyOf(declared.values());
  }

  OptionalInt firstReal() {
    return firstReal;
  }

  /** Refuses the first use of an undeclared variable, if the program declares any. */
  void checkAllDeclared() {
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
  }

  private void noteReal(int at) {
    firstReal = OptionalInt.of(Math.min(at, firstReal.orElse(at)));
  }
}
