package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Variables;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Reads an assertion in braces, as in the triple {@code {P} c {Q}}.
 *
 * <p>In a file that assigns with {@code =}, the text {@code { x = 1 }} is also a block. Where it
 * stands in the place of a claim it is <em>ambiguous</em>, and the caller says which is meant.
 */
final class BracedClaims {
  /** The places where a claim can stand. */
  enum Place {
    PRECONDITION,
    POSTCONDITION,
    INVARIANT,
    /** Braces are a block here, if they can be. */
    ELSEWHERE
  }

  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final NestingDepth nesting;
  private final Scope scope;
  private final IntPredicate isClaim;
  private final Map<Integer, Place> ambiguous = new TreeMap<>();

  /** {@code isClaim} decides ambiguous braces, by their position. */
  BracedClaims(
      Tokens tokens,
      ExpressionParser expressions,
      NestingDepth nesting,
      Scope scope,
      IntPredicate isClaim) {
    this.tokens = tokens;
    this.expressions = expressions;
    this.nesting = nesting;
    this.scope = scope;
    this.isClaim = isClaim;
  }

  /** The ambiguous braces that were left to be read as blocks. */
  Map<Integer, Place> ambiguous() {
    return ambiguous;
  }

  /** Takes the claim that comes next, if one does. */
  Optional<Annotations.Clause> claim(Place place) {
    Token first = tokens.peek();
    if (first.kind() != TokenKind.OPEN_BRACE) {
      return Optional.empty();
    }
    Token name = tokens.second();
    Token sign = tokens.after(name);
    boolean couldAssign = sign.text().equals("=") && !tokens.vocabulary().has(TokenKind.ASSIGN);
    if (sign.kind().assigns() || (couldAssign && place == Place.ELSEWHERE)) {
      return Optional.empty();
    }
    Token before = tokens.previous();
    Optional<Annotations.Clause> clause = clause();
    if (clause.isPresent() && !couldAssign) {
      return clause;
    } else if (clause.isPresent() && suits(place, clause.get().assertion())) {
      if (isClaim.test(first.at())) {
        return clause;
      }
      ambiguous.put(first.at(), place);
    }
    backUpTo(before);
    return Optional.empty();
  }

  /** Whether all that is left of the text is a claim. */
  boolean endProgram() {
    Token before = tokens.previous();
    boolean isLast = claim(Place.POSTCONDITION).isPresent() && tokens.at(TokenKind.EOF);
    backUpTo(before);
    return isLast;
  }

  private Optional<Annotations.Clause> clause() {
    int depth = nesting.depth();
    try {
      int at = tokens.take().at();
      Annotations.Clause clause = new Annotations.Clause(expressions.assertion(), at);
      return tokens.accept(TokenKind.CLOSE_BRACE) ? Optional.of(clause) : Optional.empty();
    } catch (SourceException notAnAssertion) {
      nesting.returnTo(depth);
      return Optional.empty();
    }
  }

  /**
   * Whether the assertion just read makes sense as a claim. To assume {@code x = x + 1} would prove
   * anything.
   */
  private boolean suits(Place place, Bexp assertion) {
    if (place == Place.POSTCONDITION) {
      return tokens.at(TokenKind.EOF);
    }
    boolean updates =
        assertion instanceof Bexp.Compare equation
            && equation.left() instanceof Aexp.Var target
            && Variables.of(equation.right()).contains(target.name());
    return !updates && !tokens.at(TokenKind.EOF) && !tokens.peek().kind().closes();
  }

  private void backUpTo(Token token) {
    scope.forgetAfter(token);
    tokens.resumeAfter(token);
  }
}
