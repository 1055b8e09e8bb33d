package imp.vm.assembler;

import imp.frontend.lexer.Token;
import imp.frontend.text.NearestWord;
import imp.vm.code.Opcode;
import imp.vm.leroy.LeroyMnemonics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of instructions: ours in upper or lower case, and Leroy's. */
final class Mnemonics {

  private Mnemonics() {}

  static Optional<Opcode> find(Token word) {
    String name = word.isWord() ? word.text().toUpperCase(Locale.ROOT) : "";
    for (Opcode opcode : Opcode.values()) {
      if (opcode.name().equals(name)) {
        return Optional.of(opcode);
      }
    }
    return name.equals(LeroyMnemonics.HALT)
        ? Optional.of(Opcode.JMP)
        : Optional.ofNullable(LeroyMnemonics.OPCODES.get(name));
  }

  /** The mnemonic that the word is a near miss of, in the word's own case. */
  static Optional<String> nearest(Token word, int maxEdits) {
    List<String> all =
        Stream.of(
                Stream.of(Opcode.values()).map(Opcode::name),
                LeroyMnemonics.OPCODES.keySet().stream().sorted(),
                Stream.of(LeroyMnemonics.HALT))
            .flatMap(names -> names)
            .toList();
    return NearestWord.nearest(word.text(), all, maxEdits)
        .map(name -> isLowerCase(word) ? name.toLowerCase(Locale.ROOT) : name);
  }

  static boolean isLowerCase(Token word) {
    return word.text().equals(word.text().toLowerCase(Locale.ROOT));
  }
}
