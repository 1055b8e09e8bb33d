package imp.frontend.lexer;

import imp.frontend.text.Names;
import imp.frontend.text.SafeText;

/**
 * A word or symbol, from offset {@code at} up to {@code end}.
 *
 * @param text the token as it was written, the contents of quotes, or the message of an error
 * @param lineStart the offset at which the token's line begins
 * @param startsLine whether it is the first token on that line
 */
public record Token(
    TokenKind kind, String text, int at, int end, int lineStart, boolean startsLine) {
  /** Whether the token has the form of a name, though it may be a keyword. */
  public boolean isWord() {
    return kind == TokenKind.NAME
        || (kind != TokenKind.STRING && kind != TokenKind.ERROR && Names.isName(text));
  }

  /** Whether the token can stand for a variable, where nothing else fits. */
  public boolean canBeName() {
    return kind == TokenKind.NAME
        || kind == TokenKind.QUOTED_NAME
        || (isWord() && !Keywords.isReserved(text));
  }

  /** The token as a message names it. */
  public String describe() {
    return kind == TokenKind.EOF
        ? "the end of the file"
        : kind == TokenKind.STRING ? "a string" : SafeText.quoted(text);
  }
}
