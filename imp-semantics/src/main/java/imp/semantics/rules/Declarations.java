package imp.semantics.rules;

import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Walk;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The procedures of a program, by name. */
final class Declarations {
  private final Map<String, Procedure> byName = new HashMap<>();

  Declarations(Com program) {
    Walk.procedures(program).forEach(procedure -> byName.put(procedure.name(), procedure));
  }

  Procedure callee(Com.Call call) {
    return Objects.requireNonNull(byName.get(call.procedure()), call.procedure());
  }
}
