package imp.jit.codegen;

import imp.vm.flow.Comparison;
import imp.vm.flow.Statement;

/** Emits the part of a statement that computes. */
interface Values {
  void assign(Statement.Assign assign);

  /** Leaves an int on the stack whose sign says how the two sides compare. */
  void compare(Comparison test);
}
