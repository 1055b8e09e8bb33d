package imp.vm.assembler;

import imp.frontend.lexer.Token;
import imp.frontend.text.NearestWord;
import imp.vm.code.Opcode;
import imp.vm.leroy.LeroyMnemonics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The names of instructions: ours in upper or lower case, and Leroy's. */
public final class Mnemonics {

  /** The instructions whose names are also everyday words, or one letter away from many. */
  private static final Set<Opcode> EVERYDAY_WORDS =
      Set.of(
          Opcode.ARRAY,
          Opcode.OPEN,
          Opcode.ALOAD,
          Opcode.ASTORE,
          Opcode.LEN,
          Opcode.CALL,
          Opcode.RET);

  private Mnemonics() {}

  public static Optional<Opcode> find(Token word) {
    String name = word.isWord() ? word.text().toUpperCase(Locale.ROOT) : "";
    for (Opcode opcode : Opcode.values()) {
      if (opcode.name().equals(name)) {
        return Optional.of(opcode);
      }
    }
    return Optional.ofNullable(LeroyMnemonics.OPCODES.get(name));
  }

  /** The mnemonic that the word is a near miss of, in the word's own case. */
  static Optional<String> nearest(Token word, int maxEdits) {
    return nearest(word, maxEdits, Stream.of(Opcode.values()));
  }

  /** Whether a word is so near a mnemonic that it is not taken to begin a comment. */
  public static boolean isUnlikeProse(Token word) {
    return nearest(
            word,
            1,
            Stream.of(Opcode.values())
                .filter(opcode -> !EVERYDAY_WORDS.contains(opcode) && !opcode.isFunctional()))
        .isPresent();
  }

  private static Optional<String> nearest(Token word, int maxEdits, Stream<Opcode> opcodes) {
    List<String> all =
        Stream.concat(opcodes.map(Opcode::name), LeroyMnemonics.OPCODES.keySet().stream().sorted())
            .toList();
    return NearestWord.nearest(word.text(), all, maxEdits)
        .map(name -> isLowerCase(word) ? name.toLowerCase(Locale.ROOT) : name);
  }

  static boolean isLowerCase(Token word) {
    return word.text().equals(word.text().toLowerCase(Locale.ROOT));
  }
}
