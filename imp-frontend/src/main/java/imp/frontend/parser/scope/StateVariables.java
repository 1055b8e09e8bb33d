package imp.frontend.parser.scope;

import imp.frontend.core.Type;
import imp.frontend.lexer.Token;
import imp.frontend.surface.SourceFile;
import imp.frontend.text.NearestWord;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables of the state: which are declared, and where each name is used for one. */
final class StateVariables {
  /** The first and last use of a name in a command. Annotations do not count. */
  private static final class Uses {
    final int firstAnywhere;
    int first = Integer.MAX_VALUE;
    int last = -1;

    Uses(int firstAnywhere) {
      this.firstAnywhere = firstAnywhere;
    }
  }

  private final Map<String, SourceFile.Declaration> declared = new LinkedHashMap<>();
  private final Map<String, Uses> uses = new HashMap<>();
  private final List<String> inOrderOfUse = new ArrayList<>();

  void use(Token name, boolean inAnnotation) {
    Uses known = uses.get(name.text());
    if (known == null) {
      known = new Uses(name.at());
      uses.put(name.text(), known);
      inOrderOfUse.add(name.text());
    }
    if (!inAnnotation) {
      known.first = Math.min(known.first, name.at());
      known.last = name.at();
    }
  }

  void forgetFrom(int at) {
    for (int i = inOrderOfUse.size() - 1;
        i >= 0 && usesOf(inOrderOfUse.get(i)).firstAnywhere >= at;
        i--) {
      uses.remove(inOrderOfUse.remove(i));
    }
  }

  /** The position of the first use in a command, which is past all text if there is none. */
  int firstUse(String name) {
    return usesOf(name).first;
  }

  /** The position of the last use in a command, or -1. */
  int lastUse(String name) {
    return usesOf(name).last;
  }

  private Uses usesOf(String name) {
    Uses known = uses.get(name);
    return known == null ? new Uses(Integer.MAX_VALUE) : known;
  }

  /** Returns whether this is the first declaration of the name. */
  boolean declare(Token name, Type type) {
    return declared.putIfAbsent(
            name.text(), new SourceFile.Declaration(name.text(), type, name.at()))
        == null;
  }

  boolean isDeclared(String name) {
    return declared.containsKey(name);
  }

  Set<String> declaredNames() {
    return Set.copyOf(declared.keySet());
  }

  boolean has(String name) {
    return isDeclared(name) || uses.containsKey(name);
  }

  /** Every variable, or none if none is declared. */
  List<SourceFile.Declaration> declarations() {
    List<SourceFile.Declaration> all = new ArrayList<>(declared.values());
    all.addAll(undeclared());
    return List.copyOf(all);
  }

  private List<SourceFile.Declaration> undeclared() {
    if (declared.isEmpty()) {
      return List.of();
    }
    return inOrderOfUse.stream()
        .filter(name -> !isDeclared(name))
        .map(name -> new SourceFile.Declaration(name, Type.INT, usesOf(name).firstAnywhere))
        .toList();
  }

  /** Refuses the first use of an undeclared variable, if any variable is declared. */
  void checkAllDeclared() {
    for (SourceFile.Declaration use : undeclared()) {
      String hint =
          NearestWord.nearest(use.name(), declared.keySet(), use.name().length() / 3)
              .map(near -> "; did you mean " + SafeText.quoted(near) + "?")
              .orElse("");
      throw new SourceException(use.at(), SafeText.quoted(use.name()) + " is not declared" + hint);
    }
  }
}
