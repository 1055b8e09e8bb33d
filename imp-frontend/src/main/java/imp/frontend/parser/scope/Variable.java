package imp.frontend.parser.scope;

import imp.frontend.lexer.Token;

/**
 * A name that a block, a quantifier or the head of a procedure binds.
 *
 * @param spelling its name in the tree
 */
record Variable(Token name, String spelling, Origin origin, Region region) {
  /** How the name was bound. */
  enum Origin {
    /** By a declaration in a block of the top level. It stays in the state if it hides no other. */
    TOP_LEVEL_BLOCK,
    /** By {@code let x = e in c}, where nothing but convention ends {@code c}. */
    OPEN_LET,
    OTHER
  }

  int at() {
    return name.at();
  }

  boolean isInScopeAt(int position) {
    return at() <= position && position < region.end;
  }
}
