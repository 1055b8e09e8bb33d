package imp.frontend.parser;

import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Vocabulary;

/**
 * Which bodies end in a closing word. This is all that varies between the grammars of the dialects;
 * everything else is told apart by its tokens.
 */
enum BlockGrammar {
  /** {@code while b do c; c done} and {@code if b then c; c end}, or bodies in braces. */
  BOTH(true, true),
  /** As in Klein and Winskel: a body is one command, which may be a group in brackets. */
  NEITHER(false, false),
  /** As in Leroy: an open {@code if} inside {@code while ... done}. */
  LOOPS(true, false),
  /** An open {@code while} inside {@code if ... fi}. */
  CONDITIONALS(false, true),
  /** A closing word follows even a body that begins with a brace. */
  EVEN_AFTER_BRACES(true, true),
  /** One closing word ends a whole {@code else if} chain. */
  ONE_FOR_A_CHAIN(true, true);

  private final boolean closesLoops;
  private final boolean closesConditionals;

  BlockGrammar(boolean closesLoops, boolean closesConditionals) {
    this.closesLoops = closesLoops;
    this.closesConditionals = closesConditionals;
  }

  boolean closesLoops() {
    return closesLoops;
  }

  boolean closesConditionals() {
    return closesConditionals;
  }

  /**
   * Whether this grammar could accept a file that those before it do not. Each try costs a pass
   * over the text.
   */
  boolean isWorthTrying(Vocabulary words) {
    return this == NEITHER
        || (words.mentionsClosingWords() && (this != ONE_FOR_A_CHAIN || words.hasElseIf()));
  }

  /**
   * Whether the closing words that a file uses fit this grammar. This picks the error to report.
   */
  boolean suits(Vocabulary words) {
    boolean done = words.has(TokenKind.DONE);
    boolean fi = words.has(TokenKind.FI);
    if (words.closesWithEnd()) {
      return closesLoops && closesConditionals;
    }
    return (closesLoops || !done) && (closesConditionals || !fi) && (done || fi || this == NEITHER);
  }
}
