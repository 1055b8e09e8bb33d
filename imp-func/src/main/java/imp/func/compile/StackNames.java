package imp.func.compile;

import imp.frontend.text.Names;
import imp.func.tree.Resolution;
import imp.func.tree.UniqueNames;
import imp.func.tree.Variable;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives each variable a name of its own in stack code. An input keeps its name, and the top level's
 * other variables are hidden.
 */
final class StackNames {
  private final UniqueNames unique = new UniqueNames();
  private final Map<Variable, String> names = new HashMap<>();

  StackNames(Resolution program) {
    program
        .inputs()
        .forEach((name, use) -> names.put(program.variable(use).orElseThrow(), unique.like(name)));
  }

  String of(Variable variable) {
    return names.computeIfAbsent(
        variable,
        unused ->
            unique.like(
                variable.owner().isEmpty() ? Names.HIDDEN + variable.name() : variable.name()));
  }
}
