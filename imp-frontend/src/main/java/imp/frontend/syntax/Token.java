package imp.frontend.syntax;

import imp.frontend.text.Names;
import imp.frontend.text.Visible;

/**
 * A word or symbol, from offset {@code at} up to {@code end}.
 *
 * @param text the token as it was written, or the contents of a string
 */
public record Token(Kind kind, String text, int at, int end) {
  /** Whether the token has the form of a name, though it may be a keyword. */
  public boolean isWord() {
    return kind != Kind.STRING && Names.isName(text);
  }

  /** The token as a message names it. */
  public String describe() {
    return kind == Kind.EOF || kind == Kind.STRING ? kind.describe() : Visible.quoted(text);
  }
}
