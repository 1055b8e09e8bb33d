package imp.frontend.core;

import java.util.List;

/**
 * The head of a procedure, in source and in stack code. Each name in its body that is neither a
 * parameter nor global is local, and starts at 0 in each call.
 *
 * @param globals the variables that it shares with the top level. None of them is a parameter.
 * @param results how many values it returns, which is at least one
 */
public record Signature(String name, List<String> parameters, List<String> globals, int results) {}
