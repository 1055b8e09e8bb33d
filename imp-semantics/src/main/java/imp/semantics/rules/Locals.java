package imp.semantics.rules;

import imp.frontend.core.Signature;
import imp.semantics.value.Value;
import java.util.Map;

/**
 * The local variables of a call, for a trace to show.
 *
 * @param values with the parameters first. A local that is not here is 0.
 */
public record Locals(Signature procedure, Map<String, Value> values) {}
