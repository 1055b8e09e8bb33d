package imp.frontend.parser.expression;

import imp.frontend.core.Bexp.Connective;
import imp.frontend.core.Operator;
import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.parser.scope.Scope;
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
public final class ExpressionParser {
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

  /** Each {@code <==>} doubles its operands, so an annotation may have only so many. */
  private static final int MAX_EQUIVALENCES = 10;

  private final Tokens tokens;
  private final NestingDepth nesting;
  private final Scope scope;
  private final SourceLayout layout;
  private final OperandParser factors;
  private final TruthValues truthValues;
  private final Tables tables;
  private Place place = Place.VALUE;

  /**
   * Whether a comparison still lacks its relation. Then {@code #} means not-equal, not a comment.
   */
  private boolean awaitsRelation;

  /** How many parentheses and brackets are open. No statement can begin inside one. */
  private int openBrackets;

  /** How many {@code <==>} the annotation has had. */
  private int equivalences;

  public ExpressionParser(
      Tokens tokens,
      NestingDepth nesting,
      Scope scope,
      SourceLayout layout,
      Misreadings misreadings) {
    this.factors =
        new OperandParser(
            tokens,
            nesting,
            scope,
            misreadings,
            new CourseOperands(tokens, nesting, scope, layout, this),
            this);
    this.truthValues = new TruthValues(tokens, layout);
    this.tables = new Tables(tokens);
    this.tokens = tokens;
    this.nesting = nesting;
    this.scope = scope;
    this.layout = layout;
  }

  public Tables tables() {
    return tables;
  }

  public Exp expression() {
    return value(Place.VALUE);
  }

  /** Reads one or more expressions, with commas between them. */
  public List<Exp> expressions() {
    List<Exp> values = new ArrayList<>();
    do {
      values.add(expression());
    } while (tokens.accept(TokenKind.COMMA));
    return List.copyOf(values);
  }

  public Exp initialiser() {
    return value(Place.INITIALISER);
  }

  /** Reads an operand that begins a statement: a call, or what stands left of an assignment. */
  public Exp operand() {
    begin(Place.VALUE, false);
    return factors.indexed().asValue().finish();
  }

  private void begin(Place where, boolean isCondition) {
    place = where;
    awaitsRelation = isCondition;
    openBrackets = 0;
    equivalences = 0;
  }

  /** Whether conditions and integers may stand for each other. */
  private boolean hasTruthValues() {
    return tokens.hasCourseForms() && place != Place.ANNOTATION;
  }

  PartialExpression.Value asValue(PartialExpression read) {
    return read instanceof PartialExpression.Condition condition && hasTruthValues()
        ? new PartialExpression.Value(truthValues.valueOf(condition.value()))
        : read.asValue();
  }

  private Cond asCondition(PartialExpression read) {
    return read instanceof PartialExpression.Value value && hasTruthValues()
        ? TruthValues.conditionOf(value.finish())
        : read.asCondition(tokens);
  }

  /** Notes that the token stands for a variable, and returns its name in the tree. */
  String use(Token name) {
    return scope.use(name, inAnnotation());
  }

  public Cond condition() {
    return condition(Place.CONDITION);
  }

  /** Reads a condition that ends a statement, as after {@code assert} or {@code until}. */
  public Cond finalCondition() {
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
    if (hasTruthValues()) {
      return asValue(junction(Connective.OR)).finish();
    }
    Exp value = asValue(arithmetic()).finish();
    if (tokens.peek().kind().relation().isPresent() && !tokens.peek().startsLine()) {
      throw new SourceException(
          tokens.peek().at(), "expected an integer expression but found a condition");
    }
    return value;
  }

  private Cond condition(Place where) {
    begin(where, true);
    return asCondition(equivalence());
  }

  /** {@code a <==> b} is {@code (a ==> b) and (b ==> a)}. */
  private PartialExpression equivalence() {
    PartialExpression first = implication();
    if (!tokens.at(TokenKind.IFF) || place != Place.ANNOTATION) {
      return first;
    } else if (++equivalences > MAX_EQUIVALENCES) {
      throw new SourceException(
          tokens.peek().at(),
          "an annotation has at most " + MAX_EQUIVALENCES + " of " + tokens.peek().describe());
    }
    Cond left = asCondition(first);
    tokens.take();
    Cond right = asCondition(implication());
    return new PartialExpression.Condition(
        Cond.junction(
            Connective.AND, List.of(new Cond.Implies(left, right), new Cond.Implies(right, left))));
  }

  private PartialExpression implication() {
    PartialExpression premise = junction(Connective.OR);
    if (!tokens.at(TokenKind.IMPLIES) || place != Place.ANNOTATION) {
      return premise;
    }
    Cond left = asCondition(premise);
    nesting.enter(tokens.take().at());
    Cond right = asCondition(implication());
    nesting.leave();
    return new PartialExpression.Condition(new Cond.Implies(left, right));
  }

  private PartialExpression junction(Connective connective) {
    PartialExpression first = operandOf(connective);
    if (!continues(connective)
        || (first instanceof PartialExpression.Value && atChoiceAfterValue())) {
      return first;
    }
    List<Cond> operands = new ArrayList<>(List.of(asCondition(first)));
    while (continues(connective)) {
      Token sign = tokens.take();
      TruthValues.refuseBitwise(sign, first);
      PartialExpression operand = operandOf(connective);
      operands.add(asCondition(operand));
      TruthValues.refuseBitwise(sign, operand);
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
            && !((place == Place.FINAL_CONDITION || endsAssignment()) && statementFollows());
  }

  private boolean endsAssignment() {
    return (place == Place.VALUE || place == Place.INITIALISER) && openBrackets == 0;
  }

  /** In {@code x := 1 or f()}, the word is a choice between statements. */
  private boolean atChoiceAfterValue() {
    return endsAssignment() && tokens.at(TokenKind.OR) && tokens.peek().isWord();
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
    if (tokens.hasCourseForms()
        && !next.followsOperand()
        && (Word.HALT.matches(token)
            || Word.RETURN.matches(token)
            || CourseWord.ABORT.matches(token))) {
      return true;
    }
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
      return new PartialExpression.Condition(quantified(quantifier, endOfNames()));
    } else if (!atKeyword(TokenKind.NOT)) {
      return comparison();
    }
    Token sign = tokens.take();
    PartialExpression operand = prefixed(sign.at(), true);
    Cond negated = asCondition(operand);
    TruthValues.refuseBitwise(sign, operand);
    if (hasTruthValues()) {
      truthValues.checkReachOfNegation(sign, operand);
    }
    return new PartialExpression.Condition(new Cond.Not(negated, sign.at()));
  }

  /** The position of the full stop after a quantifier's names, or else of the last comma. */
  private int endOfNames() {
    int comma = -1;
    Token token = tokens.peek();
    while (token.canBeName() || token.kind() == TokenKind.COMMA) {
      comma = token.kind() == TokenKind.COMMA ? token.at() : comma;
      token = tokens.after(token);
    }
    return token.kind() == TokenKind.DOT ? token.at() : comma;
  }

  /** Reads {@code x, y. b} or {@code x y, b}. The body reaches as far to the right as it can. */
  private Cond quantified(Token quantifier, int endOfNames) {
    if (!tokens.peek().canBeName()) {
      throw tokens.expected("a name, or '.' before the assertion,");
    }
    Token name = tokens.take();
    tokens.accept(TokenKind.COMMA);
    tokens.accept(TokenKind.DOT);
    nesting.enter(quantifier.at());
    scope.open(name.at(), false);
    try {
      String variable = scope.bind(name);
      Cond body =
          tokens.previous().at() == endOfNames
              ? asCondition(equivalence())
              : quantified(quantifier, endOfNames);
      nesting.leave();
      return new Cond.Quantified(
          quantifier.kind() == TokenKind.FORALL, variable, body, quantifier.at());
    } finally {
      // What looked like a claim may be read again as a block.
      scope.close(List.of());
    }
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
    } else if (left instanceof PartialExpression.Condition && !hasTruthValues()) {
      throw new SourceException(tokens.peek().at(), "only integers can be compared");
    } else {
      tokens.take();
    }
    boolean awaited = awaitsRelation;
    awaitsRelation = false;
    List<Cond> comparisons = new ArrayList<>();
    Exp operand = asValue(left).finish();
    while (true) {
      Token sign = tokens.previous();
      Exp right = asValue(arithmetic()).finish();
      if (hasTruthValues()) {
        truthValues.noteComparison(operand, sign, openBrackets > 0);
      }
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
      PartialExpression.Value chain = asValue(left);
      left = chain;
      int at = tokens.take().at();
      chain.links().add(new Exp.Link(operator.get(), asValue(chainOperand(level)).finish(), at));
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
    } else if (openBrackets == 0 && tokens.hasCourseForms() && tokens.steps().atPrefix()) {
      return tokens.peek().startsLine() || tokens.previous().kind() == TokenKind.CLOSE;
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
    PartialExpression inside = equivalence();

    openBrackets--;
    if (!tokens.accept(TokenKind.CLOSE)) {
      throw tokens.at(TokenKind.ASSIGN)
          ? tokens.expected("a comparison such as '='")
          : SyntaxErrors.unclosed(tokens, opener, TokenKind.CLOSE);
    }
    truthValues.noteParentheses(opener);
    nesting.leave();
    return inside;
  }

  /** Reads an index, an argument or an element, in the midst of another expression. */
  Exp enclosedValue() {
    boolean awaited = awaitsRelation;
    awaitsRelation = false;
    openBrackets++;
    Exp value = asValue(implication()).finish();
    openBrackets--;
    awaitsRelation = awaited;
    return value;
  }

  boolean inAnnotation() {
    return place == Place.ANNOTATION;
  }
}
