package imp.frontend.syntax;

import imp.frontend.text.Decimal;
import imp.frontend.text.SourceException;
import imp.frontend.tree.DeepStack;
import java.math.BigInteger;
import java.util.Optional;

/** A reader's place in a text: the next token, and how deeply nested it is. */
public final class Tokens {
  private final Lexer lexer;
  private final int maxBits;
  private Token next;
  private int depth;
  private int deepest;

  /** Starts at the first token. Literals of more than {@code maxBits} bits will be refused. */
  public Tokens(String text, int maxBits) {
    this.lexer = new Lexer(text);
    this.maxBits = maxBits;
    this.next = lexer.scan(0);
  }

  public Token peek() {
    return next;
  }

  public Token after(Token token) {
    return lexer.scan(token.end());
  }

  public boolean at(Kind kind) {
    return next.kind() == kind;
  }

  public Token take() {
    Token taken = next;
    next = after(taken);
    return taken;
  }

  /** Takes the next token if it is of this kind. */
  public boolean accept(Kind kind) {
    boolean found = at(kind);
    if (found) {
      take();
    }
    return found;
  }

  public Token expect(Kind kind) {
    if (!at(kind)) {
      throw expected(kind.describe());
    }
    return take();
  }

  public SourceException expected(String what) {
    return new SourceException(next.at(), "expected " + what + " but found " + next.describe());
  }

  /** Takes an integer literal with no sign. */
  public BigInteger integer() {
    Token token = expect(Kind.INTEGER);
    Optional<BigInteger> value = Decimal.parse(token.text(), maxBits);
    if (value.isEmpty()) {
      throw new SourceException(
          token.at(),
          "this integer is over the size limit of " + maxBits + " bits (see --max-bits)");
    }
    return value.get();
  }

  /** Goes one level deeper, into the construct that begins at {@code at}. */
  void enter(int at) {
    depth++;
    reach(depth, at);
  }

  void leave() {
    depth--;
  }

  /**
   * Starts to measure how deep the nesting goes from here. Returns what to give {@link
   * #endMeasure}.
   */
  int beginMeasure() {
    int earlier = deepest;
    deepest = depth;
    return earlier;
  }

  /** Records that all that was read since {@link #beginMeasure} lies one level deeper after all. */
  void deepen(int at) {
    reach(deepest + 1, at);
  }

  void endMeasure(int earlier) {
    deepest = Math.max(deepest, earlier);
  }

  private void reach(int level, int at) {
    if (level > DeepStack.MAX_NESTING) {
      throw new SourceException(
          at, "nesting is deeper than the limit of " + DeepStack.MAX_NESTING + " levels");
    }
    deepest = Math.max(deepest, level);
  }
}
