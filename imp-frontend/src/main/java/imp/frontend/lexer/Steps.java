package imp.frontend.lexer;

import imp.frontend.core.Operator;

/** Recognises {@code ++} and {@code --}. To the lexer each is two signs. */
public record Steps(Tokens tokens) {
  /** Whether a step begins at this sign, and belongs to the place before it. */
  public boolean isPostfix(Token sign) {
    if (!isDoubled(sign) || sign.startsLine()) {
      return false;
    }
    Token next = tokens.after(tokens.after(sign));
    boolean operandFollows =
        !next.startsLine()
            && switch (next.kind()) {
              case NAME -> Word.of(next).isEmpty();
              case QUOTED_NAME, INTEGER, DECIMAL, OPEN -> true;
              default -> false;
            };
    boolean touchesPlace = !Trivia.isSpace(tokens.source().charAt(sign.at() - 1));
    return touchesPlace
        ? sign.kind() == TokenKind.PLUS || !operandFollows
        : next.kind() == TokenKind.SEMICOLON
            || next.kind() == TokenKind.CLOSE
            || (sign.kind() == TokenKind.PLUS && next.startsLine());
  }

  /** Whether a step comes next that belongs to the place after it. */
  public boolean atPrefix() {
    if (!isDoubled(tokens.peek())) {
      return false;
    }
    Token place = tokens.after(tokens.second());
    return place.canBeName() && (place.at() == tokens.second().end() || tokens.at(TokenKind.PLUS));
  }

  /** Takes both signs, and returns the operator that the step applies. */
  public Operator take() {
    tokens.take();
    return tokens.take().kind().operator().orElseThrow();
  }

  private boolean isDoubled(Token sign) {
    return tokens.reading().hasSteps()
        && ((sign.kind() == TokenKind.PLUS && tokens.source().startsWith("++", sign.at()))
            || (sign.kind() == TokenKind.MINUS && tokens.source().startsWith("--", sign.at())))
        && tokens.after(sign).kind() == sign.kind();
  }
}
