package imp.frontend.parser.expression;

import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.parser.scope.Mention;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Contract;
import imp.frontend.surface.Define;
import imp.frontend.surface.Exp;
import imp.frontend.surface.LoopClauses;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads annotations: the contracts of a program and its procedures, the invariants and measures of
 * its loops, and specification functions.
 */
public final class AnnotationParser {
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final BracedClaims claims;
  private final Scope scope;
  private final List<Clause> requires = new ArrayList<>();
  private final List<Clause> ensures = new ArrayList<>();

  private final List<Define> functions = new ArrayList<>();

  public AnnotationParser(
      Tokens tokens, ExpressionParser expressions, BracedClaims claims, Scope scope) {
    this.tokens = tokens;
    this.expressions = expressions;
    this.claims = claims;
    this.scope = scope;
  }

  public List<Define> functions() {
    return List.copyOf(functions);
  }

  public List<Clause> requires() {
    return List.copyOf(requires);
  }

  public List<Clause> ensures() {
    return List.copyOf(ensures);
  }

  /**
   * Reads a precondition, a postcondition or a function where a statement could stand, and returns
   * whether there was one.
   */
  public boolean acceptContract(boolean atTopLevel, boolean beforeStatements) {
    Token first = tokens.peek();
    if (Word.DEFINE.matches(first) && tokens.second().canBeName()) {
      if (!atTopLevel) {
        throw new SourceException(first.at(), "a function is defined only at the top level");
      }
      scope.open(first.at(), false);
      functions.add(function());
      scope.close(new ArrayList<>());
      return true;
    }
    if (atPrecondition() || atPostcondition()) {
      if (!atTopLevel || !beforeStatements) {
        throw misplacedContract();
      }
      (atPrecondition() ? requires : ensures).add(clause());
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

  private boolean atPrecondition() {
    return tokens.at(TokenKind.REQUIRES) || tokens.at(CourseWord.PRE);
  }

  private boolean atPostcondition() {
    return tokens.at(TokenKind.ENSURES) || tokens.at(CourseWord.POST);
  }

  /** Takes the word that begins a clause where none may stand, and returns the error. */
  public SourceException misplacedContract() {
    Token word = tokens.take();
    String place =
        switch (scope.routine()) {
          case TOP_LEVEL -> "at the top of the program";
          case PROC ->
              "at the top of the program, or just after a procedure's head and any 'global'";
          case RESULTS, VAL_RES, FUNCTION, COMMAND ->
              "to a procedure of the form 'proc f(a, b) ... end', into which 'imp fmt' turns this one";
        };
    return new SourceException(word.at(), word.describe() + " belongs " + place);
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

  /** Reads the clauses after the head of a procedure, of which there may be none. */
  public Contract procedureContract(Runnable separator) {
    List<Clause> before = new ArrayList<>();
    List<Clause> after = new ArrayList<>();
    Optional<LoopClauses.Measure> measure = Optional.empty();
    while (atProcedureClause()) {
      int at = tokens.peek().at();
      if (!tokens.at(TokenKind.DECREASES)) {
        (atPrecondition() ? before : after).add(clause());
      } else if (measure.isPresent()) {
        throw new SourceException(at, "a procedure has at most one " + tokens.peek().describe());
      } else {
        tokens.take();
        measure = Optional.of(new LoopClauses.Measure(expressions.measure(), at));
      }
      separator.run();
    }
    return new Contract(List.copyOf(before), List.copyOf(after), measure);
  }

  public boolean atProcedureClause() {
    return (atPrecondition() || atPostcondition() || tokens.at(TokenKind.DECREASES))
        && !tokens.atAssignment()
        && !tokens.atCall();
  }

  /** Reads {@code define f(x, y) = if b then e else ... e}. */
  private Define function() {
    int at = tokens.take().at();
    Token name = tokens.take();
    if (name.kind() != TokenKind.NAME
        || Builtin.named(name.text()).isPresent()
        || name.text().equals("old")) {
      throw new SourceException(name.at(), name.describe() + " cannot name a function");
    }
    scope.mentions().add(name, Mention.Kind.SPECIFICATION_FUNCTION, true);
    tokens.expect(TokenKind.OPEN);
    List<String> parameters = new ArrayList<>();
    do {
      if (!tokens.atName() || parameters.contains(tokens.peek().text())) {
        throw tokens.expected("the name of a new parameter");
      }
      parameters.add(scope.bind(tokens.take()));
    } while (tokens.accept(TokenKind.COMMA));
    tokens.expect(TokenKind.CLOSE);
    if (!tokens.accept(TokenKind.ASSIGN)) {
      tokens.expect(TokenKind.EQ);
    }
    List<Define.Case> cases = new ArrayList<>();
    while (tokens.accept(TokenKind.IF) || tokens.accept(TokenKind.ELIF)) {
      Cond condition = expressions.assertion();
      tokens.expect(TokenKind.THEN);
      cases.add(new Define.Case(condition, expressions.measure()));
      if (!tokens.at(TokenKind.ELIF)) {
        tokens.expect(TokenKind.ELSE);
      }
    }
    Exp otherwise = expressions.measure();
    int open = cases.size();
    while (open > 0
        && !tokens.atAssignment()
        && (tokens.accept(TokenKind.END) || tokens.accept(TokenKind.FI))) {
      open--;
    }
    return new Define(name.text(), List.copyOf(parameters), List.copyOf(cases), otherwise, at);
  }

  private Clause clause() {
    int at = tokens.take().at();
    return new Clause(expressions.assertion(), at);
  }
}
