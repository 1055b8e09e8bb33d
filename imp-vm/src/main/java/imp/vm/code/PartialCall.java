package imp.vm.code;

import imp.semantics.value.FunctionValue;
import imp.semantics.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * The reference machine's closure: a procedure with its first few arguments. It equals only itself.
 */
final class PartialCall implements FunctionValue {
  private final String procedure;
  private final List<Value> arguments;

  PartialCall(String procedure, List<Value> arguments) {
    this.procedure = procedure;
    this.arguments = arguments;
  }

  String procedure() {
    return procedure;
  }

  /** The arguments that it holds, and one more. */
  List<Value> argumentsWith(Value next) {
    List<Value> all = new ArrayList<>(arguments);
    all.add(next);
    return all;
  }
}
