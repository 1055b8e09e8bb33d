package imp.frontend.parser.expression;

import imp.frontend.core.Variables;
import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Reads a <em>claim</em>: an assertion in braces, as in the triple {@code {P} c {Q}}.
 *
 * <p>In a file that assigns with {@code =}, the text {@code { x = 1 }} is also a block. Where it
 * stands in the place of a claim it is <em>ambiguous</em>, and the caller says which is meant.
 */
public final class BracedClaims {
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

  /** {@code isClaim} says whether the ambiguous braces at a position hold a claim or a block. */
  public BracedClaims(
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

  /**
   * The positions of the ambiguous braces that were read as blocks, in a program with this many
   * statements at its top level. If it has only such blocks, there is no statement for them to be
   * claims about, and so none is ambiguous.
   */
  public Set<Integer> ambiguousAmong(int topLevelStatements) {
    int atTopLevel = 0;
    for (Place place : ambiguous.values()) {
      atTopLevel += place == Place.INVARIANT ? 0 : 1;
    }
    return topLevelStatements > atTopLevel ? ambiguous.keySet() : Set.of();
  }

  /** Notes that any braces that open at this token can only be a block. */
  public void settleAsBlock(Token opener) {
    ambiguous.remove(opener.at());
  }

  /** Takes the claim that comes next, if one does. */
  Optional<Clause> accept(Place place) {
    Token first = tokens.peek();
    if (first.kind() != TokenKind.OPEN_BRACE) {
      return Optional.empty();
    }
    boolean isDoubled = tokens.hasCourseForms() && tokens.source().startsWith("{{", first.at());
    Token name = isDoubled ? tokens.after(tokens.second()) : tokens.second();
    Token sign = tokens.assignmentSignAfter(name).orElseGet(() -> tokens.after(name));
    boolean couldAssign = sign.text().equals("=") && !tokens.vocabulary().has(TokenKind.ASSIGN);
    if (sign.kind().assigns() || (couldAssign && place == Place.ELSEWHERE)) {
      return Optional.empty();
    }
    Token before = tokens.previous();
    Optional<Clause> clause = clause(isDoubled);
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

  /** Whether all that is left of the text is a claim. Takes nothing. */
  public boolean atFinalClaim() {
    Token before = tokens.previous();
    boolean isLast = accept(Place.POSTCONDITION).isPresent() && tokens.at(TokenKind.EOF);
    backUpTo(before);
    return isLast;
  }

  private Optional<Clause> clause(boolean isDoubled) {
    int depth = nesting.depth();
    try {
      int at = tokens.take().at();
      if (isDoubled) {
        tokens.take();
      }
      Clause clause = new Clause(expressions.assertion(), at);
      return tokens.accept(TokenKind.CLOSE_BRACE)
              && (!isDoubled || tokens.accept(TokenKind.CLOSE_BRACE))
          ? Optional.of(clause)
          : Optional.empty();
    } catch (SourceException notAnAssertion) {
      nesting.returnTo(depth);
      return Optional.empty();
    }
  }

  /**
   * Whether the assertion just read makes sense as a claim. {@code x = x + 1} does not: it is
   * always false, so assuming it would prove anything.
   */
  private boolean suits(Place place, Cond assertion) {
    if (place == Place.POSTCONDITION) {
      return tokens.at(TokenKind.EOF);
    }
    boolean updates =
        assertion instanceof Cond.Compare equation
            && equation.left() instanceof Exp.Var target
            && Variables.of(Desugarer.desugar(equation.right())).contains(target.name());
    return !updates && !tokens.at(TokenKind.EOF) && !tokens.peek().kind().closes();
  }

  private void backUpTo(Token token) {
    scope.forgetAfter(token);
    tokens.resumeAfter(token);
  }
}
