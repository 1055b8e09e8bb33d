package imp.frontend.parser.expression;

import imp.frontend.lexer.Reading;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Exp;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The facts about a text that the formatter needs and the surface tree does not show: how it was
 * read, which {@code #} signs mean not-equal, which {@code else if} arms were written as nested
 * conditionals, and whether it has expressions that our syntax writes as commands.
 */
public final class SourceLayout {
  private final Reading reading;
  private final Set<Integer> liftedExpressions = new HashSet<>();
  private final boolean isKept;
  private final NavigableMap<Integer, Token> hashOperators = new TreeMap<>();

  /** From the position of each nested {@code if} to the end of the {@code else} around it. */
  private final Map<Integer, Integer> nestedIfs = new HashMap<>();

  /** Unless {@code isKept}, the layout records nothing. */
  public SourceLayout(boolean isKept, Reading reading) {
    this.reading = reading;
    this.isKept = isKept;
  }

  /** The layout of a tree that has no text, or whose text will not be formatted. */
  public static SourceLayout none() {
    return new SourceLayout(false, Reading.PLAIN);
  }

  public Reading reading() {
    return reading;
  }

  /** Notes a step, a truth value or a {@code read()} within an expression, and returns it. */
  Exp noteLifted(Exp expression) {
    if (isKept) {
      liftedExpressions.add(expression.at());
    }
    return expression;
  }

  /** Notes that such an expression has become a command. */
  public void noteCommand(Exp expression) {
    liftedExpressions.remove(expression.at());
  }

  public boolean hasLiftedExpressions() {
    return !liftedExpressions.isEmpty();
  }

  /** Notes a {@code #} that means not-equal, and so begins no comment. */
  void noteHashOperator(Token hash) {
    if (isKept) {
      hashOperators.put(hash.at(), hash);
    }
  }

  /**
   * Notes an {@code if} that begins a line after an {@code else}, and where that {@code else} ends.
   */
  public void noteNestedIf(int at, int endOfElse) {
    if (isKept) {
      nestedIfs.put(at, endOfElse);
    }
  }

  /** If the {@code if} at this position was written as nested, where its {@code else} ends. */
  public Optional<Integer> endOfElseAround(int at) {
    return Optional.ofNullable(nestedIfs.get(at));
  }

  /** The token after another. The lexer alone would take every {@code #} for a comment. */
  public Token after(Token token, Tokens tokens) {
    Token next = tokens.after(token);
    Map.Entry<Integer, Token> hash = hashOperators.ceilingEntry(token.end());
    return hash != null && (hash.getKey() < next.at() || next.kind() == TokenKind.EOF)
        ? hash.getValue()
        : next;
  }
}
