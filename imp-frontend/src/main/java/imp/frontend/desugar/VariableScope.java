package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The variables of the top level or of one procedure: what each name stands for at the moment, how
 * it has been used so far, and the hidden variables that are taken.
 */
final class VariableScope {
  /** The variables that a call or a step may write, in the midst of an expression. */
  private final Set<String> unstable;

  /** What the enclosing {@code var} blocks and quantifiers have renamed. */
  private final Map<String, String> renamed = new HashMap<>();

  private final Map<String, Integer> firstRead = new LinkedHashMap<>();
  private final Map<String, Integer> writes = new HashMap<>();
  private final Set<String> indexed = new LinkedHashSet<>();
  private final Set<String> stepped;
  private int temporaries;
  private int reserved;

  VariableScope(Set<String> shared, Set<String> stepped) {
    this.unstable = new HashSet<>(shared);
    this.stepped = stepped;
  }

  /** The variable that a name stands for. */
  String resolve(String name) {
    return renamed.getOrDefault(name, name);
  }

  String read(String name, int at) {
    String variable = resolve(name);
    if (!firstRead.containsKey(variable)) {
      firstRead.put(variable, at);
    }
    return variable;
  }

  String write(String name) {
    String variable = resolve(name);
    writes.put(variable, writesOf(variable) + 1);
    return variable;
  }

  void index(String name) {
    indexed.add(resolve(name));
  }

  /** How many commands so far assign the variable as a whole. */
  int writesOf(String variable) {
    return writes.getOrDefault(variable, 0);
  }

  /** Whether the expression cannot go wrong, and has the same value after any call or step. */
  boolean isStable(Aexp value) {
    return value instanceof Aexp.Num
        || value instanceof Aexp.Real
        || (value instanceof Aexp.Var variable
            && !unstable.contains(variable.name())
            && !stepped.contains(variable.name()));
  }

  /** Translates something in which the name stands for another variable. */
  <T> T renaming(String name, String variable, Supplier<T> inside) {
    String outer = resolve(name);
    renamed.put(name, variable);
    if (stepped.contains(name)) {
      unstable.add(variable);
    }
    T result = inside.get();
    renamed.put(name, outer);
    return result;
  }

  /** A hidden variable that keeps its value until the next statement begins. */
  String temporary() {
    return Names.HIDDEN + "t" + ++temporaries;
  }

  void releaseTemporaries() {
    temporaries = 0;
  }

  /** Translates something that has a hidden variable to itself, whatever statements are inside. */
  <T> T reserving(String purpose, Function<String, T> inside) {
    T result = inside.apply(Names.HIDDEN + "v" + ++reserved + "_" + purpose);
    reserved--;
    return result;
  }

  boolean mentions(String variable) {
    return firstRead.containsKey(variable) || writes.containsKey(variable);
  }

  /** The variables that are read and never written, each with the position of its first use. */
  Map<String, Integer> neverWritten() {
    Map<String, Integer> unset = new LinkedHashMap<>(firstRead);
    unset.keySet().removeIf(variable -> Names.isHidden(variable) || writes.containsKey(variable));
    return unset;
  }

  /** The variables that are indexed, but are never assigned as a whole. */
  List<String> openArrays() {
    List<String> open = new ArrayList<>();
    for (String variable : indexed) {
      if (!Names.isHidden(variable) && !writes.containsKey(variable)) {
        open.add(variable);
      }
    }
    return open;
  }

  /** Counts what a procedure does with its globals as done here, at the top level. */
  void include(VariableScope procedure, List<String> globals) {
    for (String global : globals) {
      if (procedure.writes.containsKey(global)) {
        write(global);
      }
      if (procedure.indexed.contains(global)) {
        index(global);
      }
    }
  }
}
