package imp.frontend.parser;

import imp.frontend.lexer.Tokens;
import imp.frontend.parser.expression.AnnotationParser;
import imp.frontend.parser.expression.BracedClaims;
import imp.frontend.parser.expression.ExpressionParser;
import imp.frontend.parser.expression.Misreadings;
import imp.frontend.parser.expression.NestingDepth;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.parser.scope.Mentions;
import imp.frontend.parser.scope.Resolution;
import imp.frontend.parser.scope.Scope;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** What the parts of the parser share during one attempt to read a file with one grammar. */
final class ParseState {
  /**
   * What an attempt assumes.
   *
   * @param isClaim whether the ambiguous braces at a position hold a claim or a block
   */
  record Settings(
      BlockGrammar grammar, Conventions conventions, boolean keepsLayout, IntPredicate isClaim) {}

  final Tokens tokens;
  final ForBounds forBounds;
  final BlockGrammar grammar;
  final OpenBodies openBodies;
  final SourceLayout layout;
  final NestingDepth nesting = new NestingDepth();
  final Scope scope;
  final EnclosingLoops loops;
  final Misreadings misreadings = new Misreadings();
  final IndentationChecks indentation;
  final ExpressionParser expressions;
  final BracedClaims claims;
  final AnnotationParser annotations;
  final AssignmentParser assignments;
  final SimpleStatements simple;

  /** How many of the statements at the top level are definitions of procedures. */
  int procedures;

  /** The statements at the top level so far. */
  final List<Stmt> topLevel = new ArrayList<>();

  /** The procedures that were defined within something else, and move to the top level. */
  final List<Stmt> lifted = new ArrayList<>();

  /** The body of {@code main}, which runs after the top level. */
  final List<Stmt> main = new ArrayList<>();

  /** Whether the parser is in that body, where {@code return} ends the program. */
  boolean inMain;

  /** Whether the file has had a wrapper such as {@code program}. */
  boolean isWrapped;

  /** The first refusal that is no reason to try another grammar. */
  Optional<SourceException> refusal = Optional.empty();

  ParseState(Tokens tokens, Settings settings, Resolution resolution) {
    this.tokens = tokens;
    this.grammar = settings.grammar();
    this.openBodies = settings.conventions().bodies();
    this.forBounds = settings.conventions().forBounds();
    this.layout = new SourceLayout(settings.keepsLayout(), tokens.reading());
    this.scope = new Scope(tokens, resolution, new Mentions(settings.keepsLayout()));
    this.loops = new EnclosingLoops(tokens, scope);
    this.indentation = new IndentationChecks(tokens, misreadings);
    this.expressions = new ExpressionParser(tokens, nesting, scope, layout, misreadings);
    this.claims = new BracedClaims(tokens, expressions, nesting, scope, settings.isClaim());
    this.annotations = new AnnotationParser(tokens, expressions, claims, scope);
    this.assignments = new AssignmentParser(tokens, expressions, scope, layout);
    this.simple = new SimpleStatements(tokens, expressions, scope);
  }

  /** Refuses the file, if it turns out to fit the grammar. */
  void refuse(int at, String reason) {
    refusal = refusal.or(() -> Optional.of(new SourceException(at, reason)));
  }

  /** Whether the top level has had nothing but definitions and declarations. */
  boolean isBeforeStatements() {
    return topLevel.size() == procedures;
  }
}
