package imp.bench.peers;

import imp.frontend.core.Signature;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The variables of a procedure or of the top level, which are gathered as it is translated. */
final class Scope {
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<String, String> versions = new HashMap<>();
  private final Set<Variable> declared = new HashSet<>();
  private final List<Variable> parameters;
  private final List<Variable> globals;
  private final List<Shape> results;

  /** The top level. */
  Scope() {
    parameters = List.of();
    globals = List.of();
    results = List.of();
  }

  Scope(Signature signature, Scope top) {
    parameters = signature.parameters().stream().map(this::variable).toList();
    globals = signature.globals().stream().map(top::variable).toList();
    results = Stream.generate(Shape::new).limit(signature.results()).toList();
    globals.forEach(global -> variables.put(global.name(), global));
    declared.addAll(parameters);
    declared.addAll(globals);
  }

  Variable variable(String name) {
    return variables.computeIfAbsent(
        versions.getOrDefault(name, name), key -> new Variable(key, new Shape()));
  }

  /** Makes the name stand for a variable of its own for each version, from here on. */
  void renew(String name, String version) {
    versions.put(name, name + "_" + version);
  }

  List<Variable> parameters() {
    return parameters;
  }

  List<Variable> globals() {
    return globals;
  }

  List<Shape> results() {
    return results;
  }

  /** Records that the translation declares these variables somewhere other than at the start. */
  void declare(List<Variable> elsewhere) {
    declared.addAll(elsewhere);
  }

  /** The variables that are left to declare at the start. */
  List<Variable> undeclared() {
    return variables.values().stream().filter(variable -> !declared.contains(variable)).toList();
  }
}
