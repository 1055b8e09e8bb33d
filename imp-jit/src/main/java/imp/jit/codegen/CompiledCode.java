package imp.jit.codegen;

import imp.jit.runtime.Activation;

/** What each generated class implements. */
public interface CompiledCode {
  /**
   * Runs the region from its first statement, and returns the number of the side exit that it took.
   */
  int run(Activation activation);
}
