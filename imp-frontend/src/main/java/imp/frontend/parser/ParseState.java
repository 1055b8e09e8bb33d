package imp.frontend.parser;

import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** What the parts of the parser share during one attempt to read a file with one grammar. */
final class ParseState {
  final Tokens tokens;
  final BlockGrammar grammar;
  final OpenBodies openBodies;
  final SourceLayout layout;
  final NestingDepth nesting = new NestingDepth();
  final Scope scope = new Scope();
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

  /** {@code isClaim} says whether the ambiguous braces at a position hold a claim or a block. */
  ParseState(
      Tokens tokens,
      BlockGrammar grammar,
      OpenBodies openBodies,
      SourceLayout layout,
      IntPredicate isClaim) {
    this.tokens = tokens;
    this.grammar = grammar;
    this.openBodies = openBodies;
    this.layout = layout;
    this.indentation = new IndentationChecks(tokens, misreadings);
    this.expressions = new ExpressionParser(tokens, nesting, scope, layout, misreadings);
    this.claims = new BracedClaims(tokens, expressions, nesting, scope, isClaim);
    this.annotations = new AnnotationParser(tokens, expressions, claims, scope);
    this.assignments = new AssignmentParser(tokens, expressions, scope);
    this.simple = new SimpleStatements(tokens, expressions, scope);
  }
}
