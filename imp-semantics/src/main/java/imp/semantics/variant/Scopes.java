package imp.semantics.variant;

import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.Set;

/** Finds the names that a rewriting must not take for its own variables. */
final class Scopes {
  private Scopes() {}

  /** The variables of the top level and of all procedures. */
  static Set<String> allVariables(Com program) {
    Set<String> names = Variables.of(program);
    for (Procedure procedure : Walk.procedures(program)) {
      names.addAll(procedure.signature().parameters());
      names.addAll(Variables.of(procedure.body()));
    }
    return names;
  }
}
