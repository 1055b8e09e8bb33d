package imp.vm.code;

import imp.frontend.core.Signature;

/**
 * A procedure of stack code. Each call has a stack of its own. Leaving the body returns 0 for each
 * result.
 */
public record StackProcedure(Signature signature, StackCode body, int at) {
  public String name() {
    return signature.name();
  }
}
