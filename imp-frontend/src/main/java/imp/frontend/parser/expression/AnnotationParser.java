package imp.frontend.parser.expression;

import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Clause;
import imp.frontend.surface.LoopClauses;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads annotations: the contract of a program, which is its preconditions and postconditions, and
 * the invariants and measures of its loops.
 */
public final class AnnotationParser {
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final BracedClaims claims;
  private final List<Clause> requires = new ArrayList<>();
  private final List<Clause> ensures = new ArrayList<>();

  public AnnotationParser(Tokens tokens, ExpressionParser expressions, BracedClaims claims) {
    this.tokens = tokens;
    this.expressions = expressions;
    this.claims = claims;
  }

  public List<Clause> requires() {
    return List.copyOf(requires);
  }

  public List<Clause> ensures() {
    return List.copyOf(ensures);
  }

  /**
   * Reads a precondition or postcondition where a statement could stand, and returns whether there
   * was one.
   */
  public boolean acceptContract(boolean atTopLevel, boolean beforeStatements) {
    Token first = tokens.peek();
    boolean isPrecondition = tokens.at(TokenKind.REQUIRES) || tokens.at(CourseWord.PRE);
    if (isPrecondition || tokens.at(TokenKind.ENSURES) || tokens.at(CourseWord.POST)) {
      if (!atTopLevel || !beforeStatements) {
        tokens.take();
        throw new SourceException(
            first.at(), first.describe() + " belongs at the top of the program");
      }
      (isPrecondition ? requires : ensures).add(clause());
      return true;
    }
    boolean alreadyHasOne = !(beforeStatements ? requires : ensures).isEmpty();
    Optional<Clause> braced =
        claims.accept(
            !atTopLevel || alreadyHasOne
                ? BracedClaims.Place.ELSEWHERE
                : beforeStatements
                    ? BracedClaims.Place.PRECONDITION
                    : BracedClaims.Place.POSTCONDITION);
    if (braced.isPresent() && atTopLevel && (beforeStatements || tokens.at(TokenKind.EOF))) {
      (beforeStatements ? requires : ensures).add(braced.get());
    } else if (braced.isPresent()) {
      throw new SourceException(
          first.at(),
          "an assertion in braces stands first or last in a program, or first in a loop; here, use 'assert'");
    }
    return braced.isPresent();
  }

  /** Reads the invariants and the measure in the head of a loop, of which there may be none. */
  public LoopClauses loopClauses() {
    List<Clause> invariants = new ArrayList<>();
    Optional<LoopClauses.Measure> measure = Optional.empty();
    while (atLoopClause()) {
      int at = tokens.peek().at();
      if (!tokens.at(TokenKind.DECREASES)) {
        invariants.add(clause());
      } else if (measure.isPresent()) {
        throw new SourceException(at, "a loop has at most one " + tokens.peek().describe());
      } else {
        tokens.take();
        measure = Optional.of(new LoopClauses.Measure(expressions.measure(), at));
      }
      tokens.accept(TokenKind.SEMICOLON);
    }
    return new LoopClauses(List.copyOf(invariants), measure);
  }

  public boolean atLoopClause() {
    return tokens.at(CourseWord.INV)
        || ((tokens.at(TokenKind.INVARIANT) || tokens.at(TokenKind.DECREASES))
            && !tokens.atAssignment());
  }

  /** Reads the invariant of Leroy's {@code while b do { I } c done}, if there is one. */
  public Optional<Clause> bracedInvariant() {
    Optional<Clause> braced = claims.accept(BracedClaims.Place.INVARIANT);
    if (braced.isPresent()) {
      tokens.accept(TokenKind.SEMICOLON);
    }
    return braced;
  }

  private Clause clause() {
    int at = tokens.take().at();
    return new Clause(expressions.assertion(), at);
  }
}
