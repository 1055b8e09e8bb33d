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

  /** The first line of the text form, such as {@code PROC divide(a, b) RESULTS 2 GLOBAL count}. */
  public String heading() {
    return "PROC "
        + name()
        + "("
        + String.join(", ", signature.parameters())
        + ")"
        + (signature.results() == 1 ? "" : " RESULTS " + signature.results())
        + (signature.globals().isEmpty()
            ? ""
            : " GLOBAL " + String.join(", ", signature.globals()));
  }

  /** The text form, which the assembler reads back. */
  public String show() {
    StringBuilder text = new StringBuilder(heading()).append('\n');
    for (Instruction instruction : body.instructions()) {
      text.append("  ").append(instruction.show()).append('\n');
    }
    return text.append("END\n").toString();
  }
}
