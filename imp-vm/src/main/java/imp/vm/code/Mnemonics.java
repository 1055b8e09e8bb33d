package imp.vm.code;

import imp.frontend.syntax.Token;
import imp.frontend.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of instructions: ours in upper or lower case, and Leroy's. */
final class Mnemonics {
  /** Leroy's last instruction. It is read as a jump to the end of the code. */
  static final String HALT = "HALT";

  static final Map<String, Opcode> LEROY =
      Map.of(
          "CONST",
          Opcode.LOADI,
          "VAR",
          Opcode.LOAD,
          "SETVAR",
          Opcode.STORE,
          "ADD",
          Opcode.ADD,
          "SUB",
          Opcode.SUB,
          "BRANCH",
          Opcode.JMP,
          "BNE",
          Opcode.JMPNE,
          "BGE",
          Opcode.JMPGE,
          "BEQ",
          Opcode.JMPEQ,
          "BLT",
          Opcode.JMPLESS);

  private Mnemonics() {}

  static Optional<Opcode> find(Token word) {
    String name = word.isWord() ? word.text().toUpperCase(Locale.ROOT) : "";
    for (Opcode opcode : Opcode.values()) {
      if (opcode.name().equals(name)) {
        return Optional.of(opcode);
      }
    }
    return name.equals(HALT) ? Optional.of(Opcode.JMP) : Optional.ofNullable(LEROY.get(name));
  }

  /** The mnemonic that the word is a near miss of, in the word's own case. */
  static Optional<String> nearest(Token word, int maxEdits) {
    List<String> all =
        Stream.of(
                Stream.of(Opcode.values()).map(Opcode::name),
                LEROY.keySet().stream().sorted(),
                Stream.of(HALT))
            .flatMap(names -> names)
            .toList();
    return Spelling.nearest(word.text(), all, maxEdits)
        .map(name -> isLowerCase(word) ? name.toLowerCase(Locale.ROOT) : name);
  }

  static boolean isLowerCase(Token word) {
    return word.text().equals(word.text().toLowerCase(Locale.ROOT));
  }
}
