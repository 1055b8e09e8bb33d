package imp.frontend.lexer;

import java.util.Optional;

/**
 * Looks past the left side of an assignment, such as {@code a[i], *p}, without reading it. Only the
 * sign after it tells {@code done[i] := 1} from a closing word, or {@code *p := 1} from a product.
 */
record PlaceLookahead(Tokens tokens) {
  /** The sign of the assignment that begins at this token, if one does. */
  Optional<Token> signAfter(Token first) {
    Optional<Token> next = mayBeginWith(first) ? afterPlace(first) : Optional.empty();
    while (next.isPresent() && next.get().kind() == TokenKind.COMMA) {
      next = afterPlace(tokens.after(next.get()));
    }
    return next.filter(tokens::isAssignmentSign);
  }

  private boolean mayBeginWith(Token first) {
    if (!first.canBeName()) {
      return first.kind() != TokenKind.OPEN || tokens.indexesParentheses();
    }
    Token second = tokens.after(first);

    // In "assert (a)[i] = 2" and "assert [1, 2][i] = 2", an operand of the keyword begins.

    boolean isKeyword =
        first.kind() != TokenKind.QUOTED_NAME
            && (first.kind() != TokenKind.NAME || Word.of(first).isPresent());
    if (second.kind() == TokenKind.OPEN) {
      return !isKeyword || tokens.isCall(first, second);
    }
    return !(isKeyword && second.kind() == TokenKind.OPEN_BRACKET && second.at() > first.end());
  }

  private Optional<Token> afterPlace(Token first) {
    Token token = first;
    while (token.kind() == TokenKind.STAR) {
      token = tokens.after(token);
    }
    Optional<Token> next;
    if (token.kind() == TokenKind.OPEN) {
      next = afterBrackets(token);
    } else if (token.canBeName() || token.kind() == TokenKind.INTEGER) {
      next = Optional.of(tokens.after(token));
    } else {
      return Optional.empty();
    }
    boolean isPlace = token.canBeName();
    while (next.isPresent() && opens(next.get()) && !next.get().startsLine()) {
      isPlace = next.get().kind() == TokenKind.OPEN_BRACKET;
      next = afterBrackets(next.get());
    }
    return isPlace || first.kind() == TokenKind.STAR ? next : Optional.empty();
  }

  /** The token after the closer of this opener, unless what is inside is plainly no expression. */
  private Optional<Token> afterBrackets(Token opener) {
    Token token = opener;
    int depth = 0;
    do {
      TokenKind kind = token.kind();
      if (kind == TokenKind.EOF || kind == TokenKind.SEMICOLON || kind.assigns()) {
        return Optional.empty();
      }
      depth +=
          opens(token) ? 1 : kind == TokenKind.CLOSE || kind == TokenKind.CLOSE_BRACKET ? -1 : 0;
      token = tokens.after(token);
    } while (depth > 0);
    return Optional.of(token);
  }

  private static boolean opens(Token token) {
    return token.kind() == TokenKind.OPEN || token.kind() == TokenKind.OPEN_BRACKET;
  }
}
