package imp.frontend.lexer;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The kinds of token, each with its spellings in all dialects and ours first. A keyword may also be
 * in upper case or capitalised.
 */
public enum TokenKind {
  NAME,
  /** A name in Isabelle's quotes, as in {@code ''x''}. */
  QUOTED_NAME,
  INTEGER,
  DECIMAL,
  STRING,
  /** Text that is no token. It is reported only if the parser gets that far. */
  ERROR,
  EOF,

  ASSIGN(":=", "::=", ":==", "←", "⟵", "≔", "\\<leftarrow>"),
  SEMICOLON(";", ";;"),
  COMMA(","),
  COLON(":"),
  DOT("."),
  OPEN("("),
  CLOSE(")"),
  OPEN_BRACE("{", "<{"),
  CLOSE_BRACE("}", "}>"),
  OPEN_BRACKET("["),
  CLOSE_BRACKET("]"),
  BOX("[]", "□", "⊓"),

  // A binary operator or a relation is spelled as its own symbol, and in the other ways given here.
  PLUS(Operator.ADD),
  MINUS(Operator.SUB, "−", "–", "‐", "‑"),
  STAR(Operator.MUL, "×", "∗", "·", "⋅", "\\<times>"),
  SLASH(Operator.QUOT, "÷"),
  PERCENT(Operator.REM),
  DIV(Operator.DIV),
  MOD(Operator.MOD),
  EQ(Relation.EQ, "=="),
  NE(Relation.NE, "<>", "≠", "~=", "/=", "\\<noteq>"),
  LT(Relation.LT),
  LE(Relation.LE, "≤", "⩽", "\\<le>"),
  GT(Relation.GT),
  GE(Relation.GE, "≥", "⩾", "\\<ge>"),

  ADD_ASSIGN(PLUS, "+="),
  SUB_ASSIGN(MINUS, "-=", "−=", "–="),
  MUL_ASSIGN(STAR, "*=", "×=", "∗="),
  REM_ASSIGN(PERCENT, "%="),

  TRUE("true"),
  FALSE("false"),
  NOT("not", "!", "~", "¬", "\\<not>"),
  AND("and", "&&", "&", "∧", "/\\", "\\<and>"),
  OR("or", "||", "∨", "\\/", "\\<or>"),

  SKIP("skip"),
  IF("if", "test", "ifb"),
  THEN("then"),
  ELSE("else"),
  ELIF("elif", "elsif", "elseif"),
  FI("fi", "endif"),
  WHILE("while"),
  DO("do"),
  DONE("done", "od", "endwhile"),
  BEGIN("begin"),
  END("end"),
  REPEAT("repeat"),
  UNTIL("until"),
  BREAK("break"),
  CONTINUE("continue"),
  ASSERT("assert"),
  READ("read", "input"),
  PRINT("print", "write", "output"),
  DIVERGE("diverge"),
  INT("int", "var"),
  REAL("real"),

  REQUIRES("requires"),
  ENSURES("ensures"),
  INVARIANT("invariant"),
  DECREASES("decreases"),
  IMPLIES("==>", "⟹", "⇒", "⟶", "→", "\\<longrightarrow>"),
  IFF("<==>", "⟺", "⇔", "⟷", "↔", "\\<longleftrightarrow>"),
  FORALL("forall", "∀", "\\<forall>"),
  EXISTS("exists", "∃", "\\<exists>");

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot be changed.
  private final List<String> spellings;

  private final Optional<Operator> operator;
  private final Optional<Relation> relation;
  private final Optional<Operator> compoundOperator;

  TokenKind(String... spellings) {
    this(List.of(spellings), Optional.empty(), Optional.empty(), Optional.empty());
  }

  TokenKind(Operator operator, String... others) {
    this(
        prepend(operator.symbol(), others),
        Optional.of(operator),
        Optional.empty(),
        Optional.empty());
  }

  TokenKind(Relation relation, String... others) {
    this(
        prepend(relation.symbol(), others),
        Optional.empty(),
        Optional.of(relation),
        Optional.empty());
  }

  /** A compound assignment, which applies the operator of another kind of token. */
  TokenKind(TokenKind binary, String... spellings) {
    this(List.of(spellings), Optional.empty(), Optional.empty(), binary.operator);
  }

  TokenKind(
      List<String> spellings,
      Optional<Operator> operator,
      Optional<Relation> relation,
      Optional<Operator> compoundOperator) {
    this.spellings = spellings;
    this.operator = operator;
    this.relation = relation;
    this.compoundOperator = compoundOperator;
  }

  private static List<String> prepend(String first, String... others) {
    List<String> all = new ArrayList<>(List.of(others));
    all.add(0, first);
    return List.copyOf(all);
  }

  List<String> spellings() {
    return spellings;
  }

  /** Whether a token of this kind is the keyword that begins a command. */
  public boolean beginsCommand() {
    return switch (this) {
      case SKIP, IF, WHILE, DO, REPEAT, BREAK, CONTINUE, ASSERT, READ, PRINT, DIVERGE -> true;
      default -> false;
    };
  }

  public boolean opensGroup() {
    return this == OPEN || this == OPEN_BRACE || this == BEGIN;
  }

  /** Whether this is a closing word or bracket, after which no separator is needed. */
  public boolean closes() {
    return this == CLOSE || this == CLOSE_BRACE || this == END || this == DONE || this == FI;
  }

  /** Whether a block ends before this. */
  public boolean endsBlock() {
    return closes() || this == EOF || this == ELSE || this == ELIF || this == UNTIL || this == DOT;
  }

  /** Whether this always assigns. {@code =} does not: it assigns only where a statement starts. */
  public boolean assigns() {
    return this == ASSIGN || compoundOperator.isPresent();
  }

  /** The binary operator that this token stands for, if any. */
  public Optional<Operator> operator() {
    return operator;
  }

  public Optional<Relation> relation() {
    return relation;
  }

  /** The operator of a compound assignment: for {@code +=}, addition. */
  public Optional<Operator> compoundOperator() {
    return compoundOperator;
  }

  /**
   * Whether this is a binary operator or a relation, so that the token before it ends an operand.
   */
  public boolean followsOperand() {
    return operator().isPresent() || relation().isPresent();
  }
}
