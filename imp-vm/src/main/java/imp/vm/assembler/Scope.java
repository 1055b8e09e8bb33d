package imp.vm.assembler;

import imp.frontend.lexer.Token;
import imp.frontend.text.SourceException;
import imp.vm.code.CodeBuilder;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The code of the top level or of one procedure, with the labels that only it can name. */
final class Scope {
  private final CodeBuilder code = new CodeBuilder();
  private final CodeBuilder.Label end = new CodeBuilder.Label();
  private final Map<String, CodeBuilder.Label> labels = new HashMap<>();
  private final List<Token> references = new ArrayList<>();

  void add(Instruction instruction) {
    code.add(instruction);
  }

  void jump(Opcode opcode, Token label, int at) {
    references.add(label);
    code.jump(opcode, labelOf(label), at);
  }

  void jumpToEnd(int at) {
    code.jump(Opcode.JMP, end, at);
  }

  void place(Token label) {
    if (labelOf(label).isPlaced()) {
      throw new SourceException(label.at(), "the label " + label.describe() + " is defined twice");
    }
    code.place(labelOf(label));
  }

  StackCode build() {
    for (Token reference : references) {
      if (!labelOf(reference).isPlaced()) {
        throw new SourceException(reference.at(), "there is no label " + reference.describe());
      }
    }
    return code.place(end).build();
  }

  private CodeBuilder.Label labelOf(Token name) {
    return labels.computeIfAbsent(name.text(), unused -> new CodeBuilder.Label());
  }
}
