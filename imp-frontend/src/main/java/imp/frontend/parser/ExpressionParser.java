package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Operator;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads arithmetic expressions and conditions. An opening parenthesis can begin either, so both are
 * read by one ladder of precedence, and each operator checks what its operands turned out to be.
 */
public final class ExpressionParser {
  /** Where an expression stands, which decides what a few tokens mean. */
  private enum Place {
    VALUE,
    CONDITION,
    /** A condition that ends a command, so that {@code or} may begin a choice. */
    LAST_CONDITION,
    ANNOTATION
  }

  private final Tokens tokens;
  private final NestingDepth nesting;
  private final Scope scope;
  private final SourceLayout layout;
  private final Misreadings misreadings;
  private Place place = Place.VALUE;

  /** Whether a comparison still lacks its relation. Then {@code #} is one, and not a comment. */
  private boolean awaitsRelation;

  /** A parser for expressions within some other notation. Use it on a {@link DeepStack}. */
  public ExpressionParser(Tokens tokens) {
    this(tokens, new NestingDepth(), new Scope(), new SourceLayout(false), new Misreadings());
  }

  ExpressionParser(
      Tokens tokens,
      NestingDepth nesting,
      Scope scope,
      SourceLayout layout,
      Misreadings misreadings) {
    this.misreadings = misreadings;
    this.tokens = tokens;
    this.nesting = nesting;
    this.scope = scope;
    this.layout = layout;
  }

  public Aexp aexp() {
    return value(Place.VALUE);
  }

  public Bexp bexp() {
    return condition(Place.CONDITION);
  }

  Bexp lastBexp() {
    return condition(Place.LAST_CONDITION);
  }

  Bexp assertion() {
    return condition(Place.ANNOTATION);
  }

  Aexp measure() {
    return value(Place.ANNOTATION);
  }

  private Aexp value(Place where) {
    place = where;
    awaitsRelation = false;
    Aexp value = chain(true).asValue().finish();
    if (tokens.peek().kind().relation().isPresent() && !tokens.peek().startsLine()) {
      throw new SourceException(
          tokens.peek().at(), "expected an integer expression but found a condition");
    }
    return value;
  }

  private Bexp condition(Place where) {
    place = where;
    awaitsRelation = true;
    return implication().asCondition(tokens);
  }

  private PartialExpression implication() {
    PartialExpression premise = junction(Bexp.Connective.OR);
    if (!tokens.at(TokenKind.IMPLIES) || place != Place.ANNOTATION) {
      return premise;
    }
    Bexp left = premise.asCondition(tokens);
    nesting.enter(tokens.take().at());
    Bexp right = implication().asCondition(tokens);
    nesting.leave();
    return new PartialExpression.Condition(new Bexp.Implies(left, right));
  }

  private PartialExpression junction(Bexp.Connective connective) {
    PartialExpression first = operandOf(connective);
    if (!continues(connective)) {
      return first;
    }
    List<Bexp> operands = new ArrayList<>(List.of(first.asCondition(tokens)));
    while (continues(connective)) {
      tokens.take();
      operands.add(operandOf(connective).asCondition(tokens));
    }
    return new PartialExpression.Condition(Bexp.junction(connective, operands));
  }

  private PartialExpression operandOf(Bexp.Connective connective) {
    return connective == Bexp.Connective.OR ? junction(Bexp.Connective.AND) : negation();
  }

  private boolean continues(Bexp.Connective connective) {
    return connective == Bexp.Connective.AND
        ? tokens.at(TokenKind.AND) && !tokens.atAssignment()
        : tokens.at(TokenKind.OR)
            && !tokens.atAssignment()
            && !(place == Place.LAST_CONDITION && commandFollows());
  }

  /** In {@code assert b or x := 1}, the {@code or} is a choice between commands. */
  private boolean commandFollows() {
    Token token = tokens.second();
    while (token.kind() == TokenKind.OPEN) {
      token = tokens.after(token);
    }
    TokenKind next = tokens.after(token).kind();
    if (next.assigns() || token.kind() == TokenKind.CLOSE || token.kind() == TokenKind.OPEN_BRACE) {
      return true;
    }
    boolean takesOperand =
        token.kind() == TokenKind.PRINT
            || token.kind() == TokenKind.ASSERT
            || token.kind() == TokenKind.IF
            || token.kind() == TokenKind.WHILE;
    return (token.kind().beginsCommand() || token.kind() == TokenKind.BEGIN)
        && (!next.followsOperand()
            || (next == TokenKind.MINUS && takesOperand && !tokens.vocabulary().assigns(token)));
  }

  private PartialExpression negation() {
    if (place == Place.ANNOTATION
        && (tokens.at(TokenKind.FORALL) || tokens.at(TokenKind.EXISTS))
        && tokens.second().canBeName()
        && !tokens.second().kind().followsOperand()) {
      Token quantifier = tokens.take();
      return new PartialExpression.Condition(quantified(quantifier));
    } else if (!atKeyword(TokenKind.NOT)) {
      return comparison();
    }
    int at = tokens.take().at();
    return new PartialExpression.Condition(
        new Bexp.Not(prefixed(at, true).asCondition(tokens), at));
  }

  /** Reads {@code x, y. b}. The body reaches as far to the right as it can. */
  private Bexp quantified(Token quantifier) {
    if (!tokens.peek().canBeName()) {
      throw tokens.expected("a name, or '.' before the assertion,");
    }
    String name = tokens.take().text();
    tokens.accept(TokenKind.COMMA);
    nesting.enter(quantifier.at());
    Bexp body =
        scope.binding(
            name,
            () ->
                tokens.accept(TokenKind.DOT)
                    ? implication().asCondition(tokens)
                    : quantified(quantifier));
    nesting.leave();
    return new Bexp.Quantified(quantifier.kind() == TokenKind.FORALL, name, body, quantifier.at());
  }

  /** Annotations may chain comparisons, as in {@code 0 <= r < b}. */
  private PartialExpression comparison() {
    PartialExpression left = chain(true);
    Optional<Token> hash = hash();
    if (left instanceof PartialExpression.Value && hash.isPresent()) {
      layout.noteOperator(hash.get());
      tokens.resumeAfter(hash.get());
    } else if (tokens.peek().kind().relation().isEmpty()) {
      return left;
    } else if (left instanceof PartialExpression.Condition) {
      throw new SourceException(tokens.peek().at(), "only integers can be compared");
    } else {
      tokens.take();
    }
    boolean awaited = awaitsRelation;
    awaitsRelation = false;
    List<Bexp> comparisons = new ArrayList<>();
    Aexp operand = left.asValue().finish();
    while (true) {
      Token sign = tokens.previous();
      Aexp right = chain(true).asValue().finish();
      comparisons.add(
          new Bexp.Compare(operand, sign.kind().relation().orElseThrow(), right, sign.at()));
      if (tokens.peek().kind().relation().isEmpty()) {
        awaitsRelation = awaited;
        return new PartialExpression.Condition(Bexp.junction(Bexp.Connective.AND, comparisons));
      } else if (place != Place.ANNOTATION) {
        throw new SourceException(
            tokens.peek().at(),
            "comparisons do not chain; join them with " + tokens.vocabulary().spell(TokenKind.AND));
      }
      tokens.take();
      operand = right;
    }
  }

  private Optional<Token> hash() {
    return awaitsRelation ? tokens.hash() : Optional.empty();
  }

  private PartialExpression chain(boolean additive) {
    PartialExpression left = additive ? chain(false) : factor();
    for (Optional<Operator> operator = operator();
        operator.isPresent() && operator.get().isAdditive() == additive;
        operator = operator()) {
      PartialExpression.Value chain = left.asValue();
      int at = tokens.take().at();
      Aexp right = (additive ? chain(false) : factor()).asValue().finish();
      chain.links().add(new Aexp.Link(operator.get(), right, at));
    }
    return left;
  }

  private Optional<Operator> operator() {
    Optional<Operator> operator = tokens.peek().kind().operator();
    return operator.isPresent() && (hash().isPresent() || tokens.atAssignment())
        ? Optional.empty()
        : operator;
  }

  /** Reads the argument of a constructor. With its parenthesis, if any, that is one level. */
  PartialExpression argument() {
    return prefixed(tokens.peek().at(), false);
  }

  private PartialExpression factor() {
    int at = tokens.peek().at();
    Token before = tokens.previous();
    IsabelleTerms terms = new IsabelleTerms(tokens, scope, this);
    if (tokens.at(TokenKind.INTEGER) || tokens.at(TokenKind.DECIMAL)) {
      return literal(false, at);
    } else if (tokens.accept(TokenKind.MINUS)) {
      misreadings.minus(before, tokens);
      // A minus sign before a literal belongs to the literal, as in the papers' N -1.
      return tokens.at(TokenKind.INTEGER) || tokens.at(TokenKind.DECIMAL)
          ? literal(true, at)
          : new PartialExpression.Value(new Aexp.Neg(prefixed(at, false).asValue().finish(), at));
    } else if (tokens.at(TokenKind.OPEN)) {
      return parenthesized();
    } else if (atKeyword(TokenKind.TRUE) || atKeyword(TokenKind.FALSE)) {
      return new PartialExpression.Condition(
          new Bexp.Bool(tokens.take().kind() == TokenKind.TRUE, at));
    } else if (terms.comeNext()) {
      return terms.term();
    }
    return new PartialExpression.Value(new Aexp.Var(variable(), at));
  }

  private PartialExpression literal(boolean negative, int at) {
    if (tokens.at(TokenKind.DECIMAL)) {
      return new PartialExpression.Value(
          scope.real(negative ? tokens.decimal().negate() : tokens.decimal(), at));
    }
    return new PartialExpression.Value(
        new Aexp.Num(negative ? tokens.integer().negate() : tokens.integer(), at));
  }

  private String variable() {
    Token name = tokens.peek();
    // A keyword at the start of a line more likely follows an operand that was left out.
    boolean isKeyword =
        name.kind() != TokenKind.NAME
            && name.kind() != TokenKind.QUOTED_NAME
            && name.startsLine()
            && !tokens.vocabulary().usesAsVariable(name);
    if (!name.canBeName() || isKeyword) {
      throw tokens.at(TokenKind.OPEN_BRACKET)
          ? SyntaxErrors.lacking(name).orElseThrow()
          : tokens.expected("an expression");
    }
    misreadings.variable(tokens.previous(), name);
    tokens.take();
    if (place == Place.ANNOTATION
        && name.text().equals("old")
        && tokens.at(TokenKind.OPEN)
        && tokens.second().canBeName()) {
      tokens.take();
      String old = Annotations.old(scope.use(tokens.take()));
      tokens.expect(TokenKind.CLOSE);
      return old;
    }
    Optional<SourceException> misuse = SyntaxErrors.afterName(tokens);
    if (misuse.isPresent()) {
      throw misuse.get();
    }
    return scope.use(name);
  }

  /** A word such as {@code NOT} or {@code True} is a variable in a file that assigns it. */
  private boolean atKeyword(TokenKind kind) {
    return tokens.at(kind)
        && !(tokens.peek().canBeName() && tokens.vocabulary().assigns(tokens.peek()));
  }

  /** Reads the operand of a prefix operator. With its parenthesis, if any, that is one level. */
  private PartialExpression prefixed(int at, boolean isCondition) {
    int depth = nesting.depth();
    if (!tokens.at(TokenKind.OPEN)) {
      nesting.enter(at);
    }
    PartialExpression term = isCondition ? negation() : factor();
    nesting.returnTo(depth);
    return term;
  }

  private PartialExpression parenthesized() {
    Token opener = tokens.take();
    nesting.enter(opener.at());
    PartialExpression inside = implication();
    if (!tokens.accept(TokenKind.CLOSE)) {
      throw tokens.at(TokenKind.ASSIGN)
          ? tokens.expected("a comparison such as '='")
          : SyntaxErrors.unclosed(tokens, opener, TokenKind.CLOSE);
    }
    nesting.leave();
    return inside;
  }
}
