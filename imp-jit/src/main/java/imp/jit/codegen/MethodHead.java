package imp.jit.codegen;

import imp.jit.ir.Representation;
import java.util.List;

/**
 * The static method of a procedure. After the activation, it takes the room for calls and the
 * arguments.
 */
public record MethodHead(String name, List<Representation> parameters, Representation result) {
  String descriptor() {
    StringBuilder text = new StringBuilder("(L" + Jvm.ACTIVATION + ";");
    for (Representation parameter : parameters) {
      text.append(Jvm.descriptor(parameter));
    }
    return text.append(')').append(Jvm.descriptor(result)).toString();
  }
}
