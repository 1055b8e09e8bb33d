package imp.frontend.surface;

/** A precondition, postcondition or invariant, with the position of its keyword or brace. */
public record Clause(Cond assertion, int at) {}
