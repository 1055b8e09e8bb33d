package imp.frontend.lexer;

import java.util.Optional;

/** A text that is being read, with what the attempts to parse it share. */
public final class ParseInput {
  private final Lexer lexer;
  private final int maxBits;
  private Optional<Vocabulary> vocabulary = Optional.empty();

  public ParseInput(String text, int maxBits) {
    this.lexer = new Lexer(text);
    this.maxBits = maxBits;
  }

  Lexer lexer() {
    return lexer;
  }

  int maxBits() {
    return maxBits;
  }

  /** This takes a pass over the text, which most files never need. */
  public Vocabulary vocabulary() {
    if (vocabulary.isEmpty()) {
      vocabulary = Optional.of(new Vocabulary(lexer));
    }
    return vocabulary.get();
  }
}
