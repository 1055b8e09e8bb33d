package imp.frontend.parser;

import imp.frontend.core.Bexp.Connective;
import imp.frontend.core.Operator;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads arithmetic expressions and conditions. An opening parenthesis can begin either, so both are
 * read by the same rules, one for each level of precedence, and each operator checks what its
 * operands turned out to be.
 */
final class ExpressionParser {
  /** Where an expression stands, which decides what a few tokens mean. */
  private enum Place {
    VALUE,
    /** The value in a declaration, after which a comma and another assignment may follow. */
    INITIALISER,
    CONDITION,
    /** A condition that ends a statement, so that {@code or} may begin a choice. */
    FINAL_CONDITION,
    ANNOTATION
  }

  /** Loosest first. */
  private static final List<Operator.Precedence> PRECEDENCES =
      List.of(Operator.Precedence.values());

  private final Tokens tokens;
  private final NestingDepth nesting;
  private final Scope scope;
  private final SourceLayout layout;
  private final OperandParser factors;
  private Place place = Place.VALUE;

  /**
   * Whether a comparison still lacks its relation. Then {@code #} means not-equal, not a comment.
   */
  private boolean awaitsRelation;

  /** How many parentheses and brackets are open. No statement can begin inside one. */
  private int openBrackets;

  ExpressionParser(
      Tokens tokens,
      NestingDepth nesting,
      Scope scope,
      SourceLayout layout,
      Misreadings misreadings) {
    this.factors = new OperandParser(tokens, nesting, scope, misreadings, this);
    this.tokens = tokens;
    this.nesting = nesting;
    this.scope = scope;
    this.layout = layout;
  }

  Exp expression() {
    return value(Place.VALUE);
  }

  /** Reads one or more expressions, with commas between them. */
  List<Exp> expressions() {
    List<Exp> values = new ArrayList<>();
    do {
      values.add(expression());
    } while (tokens.accept(TokenKind.COMMA));
    return List.copyOf(values);
  }

  Exp initialiser() {
    return value(Place.INITIALISER);
  }

  /** Reads an operand that begins a statement: a call, or what stands left of an assignment. */
  Exp operand() {
    begin(Place.VALUE, false);
    return factors.factor().asValue().finish();
  }

  private void begin(Place where, boolean isCondition) {
    place = where;
    awaitsRelation = isCondition;
    openBrackets = 0;
  }

  Cond condition() {
    return condition(Place.CONDITION);
  }

  /** Reads a condition that ends a statement, as after {@code assert} or {@code until}. */
  Cond finalCondition() {
    return condition(Place.FINAL_CONDITION);
  }

  /**
   * Reads the condition of an annotation, which may have {@code ==>}, quantifiers and {@code old}.
   */
  Cond assertion() {
    return condition(Place.ANNOTATION);
  }

  /** Reads the expression after {@code decreases}. */
  Exp measure() {
    return value(Place.ANNOTATION);
  }

  private Exp value(Place where) {
    begin(where, false);
    Exp value = arithmetic().asValue().finish();
    if (tokens.peek().kind().relation().isPresent() && !tokens.peek().startsLine()) {
      throw new SourceException(
          tokens.peek().at(), "expected an integer expression but found a condition");
    }
    return value;
  }

  private Cond condition(Place where) {
    begin(where, true);
    return implication().asCondition(tokens);
  }

  private PartialExpression implication() {
    PartialExpression premise = junction(Connective.OR);
    if (!tokens.at(TokenKind.IMPLIES) || place != Place.ANNOTATION) {
      return premise;
    }
    Cond left = premise.asCondition(tokens);
    nesting.enter(tokens.take().at());
    Cond right = implication().asCondition(tokens);
    nesting.leave();
    return new PartialExpression.Condition(new Cond.Implies(left, right));
  }

  private PartialExpression junction(Connective connective) {
    PartialExpression first = operandOf(connective);
    if (!continues(connective)) {
      return first;
    }
    List<Cond> operands = new ArrayList<>(List.of(first.asCondition(tokens)));
    while (continues(connective)) {
      tokens.take();
      operands.add(operandOf(connective).asCondition(tokens));
    }
    return new PartialExpression.Condition(Cond.junction(connective, operands));
  }

  private PartialExpression operandOf(Connective connective) {
    return connective == Connective.OR ? junction(Connective.AND) : negation();
  }

  private boolean continues(Connective connective) {
    return connective == Connective.AND
        ? tokens.at(TokenKind.AND) && !tokens.atAssignment()
        : tokens.at(TokenKind.OR)
            && !tokens.atAssignment()
            && !(place == Place.FINAL_CONDITION && statementFollows());
  }

  /** In {@code assert b or x := 1}, the {@code or} is a choice between statements. */
  private boolean statementFollows() {
    Token token = tokens.second();
    while (token.kind() == TokenKind.OPEN) {
      token = tokens.after(token);
    }
    if (tokens.assignmentSignAfter(token).filter(sign -> sign.kind().assigns()).isPresent()) {
      return true;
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
        new Cond.Not(prefixed(at, true).asCondition(tokens), at));
  }

  /** Reads {@code x, y. b}. The body reaches as far to the right as it can. */
  private Cond quantified(Token quantifier) {
    if (!tokens.peek().canBeName()) {
      throw tokens.expected("a name, or '.' before the assertion,");
    }
    String name = tokens.take().text();
    tokens.accept(TokenKind.COMMA);
    nesting.enter(quantifier.at());
    Cond body =
        scope.withBound(
            name,
            () ->
                tokens.accept(TokenKind.DOT)
                    ? implication().asCondition(tokens)
                    : quantified(quantifier));
    nesting.leave();
    return new Cond.Quantified(quantifier.kind() == TokenKind.FORALL, name, body, quantifier.at());
  }

  /** Annotations may chain comparisons, as in {@code 0 <= r < b}. */
  private PartialExpression comparison() {
    PartialExpression left = arithmetic();
    Optional<Token> hash = hashOperator();
    if (left instanceof PartialExpression.Value && hash.isPresent()) {
      layout.noteHashOperator(hash.get());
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
    List<Cond> comparisons = new ArrayList<>();
    Exp operand = left.asValue().finish();
    while (true) {
      Token sign = tokens.previous();
      Exp right = arithmetic().asValue().finish();
      comparisons.add(
          new Cond.Compare(operand, sign.kind().relation().orElseThrow(), right, sign.at()));
      if (tokens.peek().kind().relation().isEmpty()) {
        awaitsRelation = awaited;
        return new PartialExpression.Condition(Cond.junction(Connective.AND, comparisons));
      } else if (place != Place.ANNOTATION) {
        throw new SourceException(
            tokens.peek().at(),
            "comparisons do not chain; join them with " + tokens.vocabulary().spell(TokenKind.AND));
      }
      tokens.take();
      operand = right;
    }
  }

  /** The {@code #} that comes next, if it means not-equal here. */
  private Optional<Token> hashOperator() {
    return awaitsRelation ? tokens.hashAsNotEqual() : Optional.empty();
  }

  private PartialExpression arithmetic() {
    return chain(0);
  }

  /** Reads operands that are joined by the operators of one precedence, given by its index. */
  private PartialExpression chain(int level) {
    PartialExpression left = chainOperand(level);
    for (Optional<Operator> operator = nextOperator();
        operator.isPresent() && operator.get().precedence() == PRECEDENCES.get(level);
        operator = nextOperator()) {
      PartialExpression.Value chain = left.asValue();
      int at = tokens.take().at();
      chain.links().add(new Exp.Link(operator.get(), chainOperand(level).asValue().finish(), at));
    }
    return left;
  }

  private PartialExpression chainOperand(int level) {
    return level + 1 < PRECEDENCES.size() ? chain(level + 1) : factors.factor();
  }

  /** The binary operator that comes next. In {@code mod := 1}, the word begins a statement. */
  private Optional<Operator> nextOperator() {
    Optional<Operator> operator = tokens.peek().kind().operator();
    return operator.isPresent() && (hashOperator().isPresent() || operatorBeginsStatement())
        ? Optional.empty()
        : operator;
  }

  /**
   * An operator begins a place, as in {@code *p := 1}, only at the start of a line, and where no
   * operation fits.
   */
  private boolean operatorBeginsStatement() {
    if (tokens.atAssignmentToName()) {
      return true;
    }
    return tokens.peek().startsLine()
        && openBrackets == 0
        && place != Place.INITIALISER
        && tokens
            .assignmentSignAfter(tokens.peek())
            .filter(sign -> sign.kind().assigns() || place == Place.VALUE)
            .isPresent();
  }

  /**
   * Reads the argument of an Isabelle constructor, which nests as that of a prefix operator does.
   */
  PartialExpression argument() {
    return prefixed(tokens.peek().at(), false);
  }

  /** A word such as {@code NOT} or {@code True} is a variable in a file that assigns it. */
  boolean atKeyword(TokenKind kind) {
    return tokens.at(kind)
        && !(tokens.peek().canBeName() && tokens.vocabulary().assigns(tokens.peek()));
  }

  /**
   * Reads the operand of a prefix operator. With its parentheses, if any, it is one level of
   * nesting.
   */
  PartialExpression prefixed(int at, boolean isCondition) {
    int depth = nesting.depth();
    if (!tokens.at(TokenKind.OPEN)) {
      nesting.enter(at);
    }
    PartialExpression term = isCondition ? negation() : factors.factor();
    nesting.returnTo(depth);
    return term;
  }

  PartialExpression parenthesized() {
    Token opener = tokens.take();
    nesting.enter(opener.at());
    openBrackets++;
    PartialExpression inside = implication();
    openBrackets--;
    if (!tokens.accept(TokenKind.CLOSE)) {
      throw tokens.at(TokenKind.ASSIGN)
          ? tokens.expected("a comparison such as '='")
          : SyntaxErrors.unclosed(tokens, opener, TokenKind.CLOSE);
    }
    nesting.leave();
    return inside;
  }

  /** Reads an index, an argument or an element, in the midst of another expression. */
  Exp enclosedValue() {
    boolean awaited = awaitsRelation;
    awaitsRelation = false;
    openBrackets++;
    Exp value = implication().asValue().finish();
    openBrackets--;
    awaitsRelation = awaited;
    return value;
  }

  boolean inAnnotation() {
    return place == Place.ANNOTATION;
  }
}
