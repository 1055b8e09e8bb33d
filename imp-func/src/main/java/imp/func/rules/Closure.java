package imp.func.rules;

import imp.func.tree.Term;
import imp.semantics.value.FunctionValue;

/**
 * Cant's closure {@code <x, e, E, E'>}. The lambda has x and e, and E' has the functions that are
 * to be treated recursively.
 */
public record Closure(Term.Lambda lambda, Environment environment, Environment recursive)
    implements FunctionValue {}
