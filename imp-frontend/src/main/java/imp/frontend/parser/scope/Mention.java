package imp.frontend.parser.scope;

import imp.frontend.lexer.Token;

/**
 * A name in the text, and what it stands for. Two mentions stand for the same thing if they agree
 * in their kind and their referent.
 *
 * @param referent for a procedure or a function, its name in the tree
 * @param isDefinition whether a head, a declaration or a quantifier introduces the name here
 */
public record Mention(Token name, Kind kind, String referent, boolean isDefinition) {
  /** The name spaces. */
  public enum Kind {
    STATE_VARIABLE,
    LOCAL_VARIABLE,
    PROCEDURE,
    SPECIFICATION_FUNCTION
  }
}
