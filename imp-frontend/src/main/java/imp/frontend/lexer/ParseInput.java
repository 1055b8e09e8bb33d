package imp.frontend.lexer;

import imp.frontend.text.Decimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What all attempts to parse one text share: its lexer, its size limit and its vocabulary. */
final class ParseInput {
  private static final int LONGEST_SHARED_LITERAL = 4;

  private final Map<String, Optional<BigInteger>> literals = new HashMap<>();
  private final Lexer lexer;
  private final Reading reading;
  private final Optional<Dashes> dashes;
  private final int maxBits;
  private final boolean indexesParentheses;
  private Optional<Vocabulary> vocabulary = Optional.empty();

  ParseInput(String text, int maxBits, Reading reading) {
    this.dashes = reading.hasSteps() ? Optional.of(new Dashes(text)) : Optional.empty();
    this.lexer = new Lexer(text, reading == Reading.DASH_COMMENTS ? dashes : Optional.empty());
    this.reading = reading;
    this.maxBits = maxBits;
    this.indexesParentheses = text.contains(")[");
  }

  Lexer lexer() {
    return lexer;
  }

  Optional<Dashes> dashes() {
    return dashes;
  }

  Reading reading() {
    return reading;
  }

  /** The value of a literal, unless it is over the limit. A tree holds each short one only once. */
  Optional<BigInteger> valueOf(String digits) {
    return digits.length() > LONGEST_SHARED_LITERAL
        ? Decimal.parse(digits, maxBits)
        : literals.computeIfAbsent(digits, key -> Decimal.parse(key, maxBits));
  }

  int maxBits() {
    return maxBits;
  }

  /** Made on first use, since that costs a pass over the text and most files never need it. */
  Vocabulary vocabulary() {
    if (vocabulary.isEmpty()) {
      vocabulary = Optional.of(new Vocabulary(lexer, reading));
    }
    return vocabulary.get();
  }

  /** If not, a parenthesis that begins a statement is a group, and needs no lookahead. */
  boolean indexesParentheses() {
    return indexesParentheses;
  }
}
