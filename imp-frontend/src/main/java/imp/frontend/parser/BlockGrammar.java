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
  /** The books: a body is one command, which may be a group in brackets. */
  NEITHER(false, false),
  /** Leroy: an open {@code if} inside {@code while ... done}. */
  LOOPS(true, false),
  /** The reverse. */
  CONDITIONALS(false, true),
  /** A closing word follows even a body that begins with a brace. */
  EVEN_AFTER_BRACES(true, true),
  /** One closing word ends a whole {@code else if} chain. */
  ONE_FOR_A_CHAIN(true, true);

  private final boolean loops;
  private final boolean conditionals;

  BlockGrammar(boolean loops, boolean conditionals) {
    this.loops = loops;
    this.conditionals = conditionals;
  }

  boolean closesLoops() {
    return loops;
  }

  boolean closesConditionals() {
    return conditionals;
  }

  /**
   * Whether this grammar could accept a file that those before it do not. Each try takes a pass.
   */
  boolean isWorthTrying(Vocabulary words) {
    return this == NEITHER
        || (words.mentionsClosers() && (this != ONE_FOR_A_CHAIN || words.hasElseIf()));
  }

  /** Whether a file with these words could be meant in this way. */
  boolean suits(Vocabulary words) {
    boolean done = words.has(TokenKind.DONE);
    boolean fi = words.has(TokenKind.FI);
    if (words.closesWithEnd()) {
      return loops && conditionals;
    }
    return (loops || !done) && (conditionals || !fi) && (done || fi || this == NEITHER);
  }
}
