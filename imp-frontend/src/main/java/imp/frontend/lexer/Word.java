package imp.frontend.lexer;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The contextual keywords. To the lexer they are names, so they are variables wherever a variable
 * fits. The parser asks for one only where no variable does. They may be written in any case.
 */
public enum Word {
  DEFINE,
  PROC,
  GLOBAL,
  RETURN,
  FOR,
  TO,
  DOWNTO,
  IN,
  ASSUME,
  HAVOC,
  HALT;

  private static final List<Word> ALL = List.of(values());

  public static Optional<Word> of(Token token) {
    for (Word word : ALL) {
      if (word.matches(token)) {
        return Optional.of(word);
      }
    }
    return Optional.empty();
  }

  public boolean matches(Token token) {
    return token.kind() == TokenKind.NAME && name().equalsIgnoreCase(token.text());
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }
}
