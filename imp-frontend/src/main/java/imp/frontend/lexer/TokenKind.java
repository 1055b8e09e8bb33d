package imp.frontend.lexer;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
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
  ADD_ASSIGN("+="),
  SUB_ASSIGN("-=", "−=", "–="),
  MUL_ASSIGN("*=", "×=", "∗="),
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

  PLUS("+"),
  MINUS("-", "−", "–", "‐", "‑"),
  STAR("*", "×", "∗", "·", "⋅", "\\<times>"),
  SLASH("/", "÷"),
  PERCENT("%"),
  DIV("div"),
  MOD("mod"),
  EQ("=", "=="),
  NE("!=", "<>", "≠", "~=", "/=", "\\<noteq>"),
  LT("<"),
  LE("<=", "≤", "⩽", "\\<le>"),
  GT(">"),
  GE(">=", "≥", "⩾", "\\<ge>"),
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
  FORALL("forall", "∀", "\\<forall>"),
  EXISTS("exists", "∃", "\\<exists>");

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot be changed.
  private final List<String> spellings;

  TokenKind(String... spellings) {
    this.spellings = List.of(spellings);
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

  /** Whether this can only be an assignment. {@code =} is one where a command starts. */
  public boolean assigns() {
    return this == ASSIGN || this == ADD_ASSIGN || this == SUB_ASSIGN || this == MUL_ASSIGN;
  }

  public Optional<Operator> operator() {
    return switch (this) {
      case PLUS -> Optional.of(Operator.ADD);
      case MINUS -> Optional.of(Operator.SUB);
      case STAR -> Optional.of(Operator.MUL);
      case SLASH -> Optional.of(Operator.QUOT);
      case PERCENT -> Optional.of(Operator.REM);
      case DIV -> Optional.of(Operator.DIV);
      case MOD -> Optional.of(Operator.MOD);
      default -> Optional.empty();
    };
  }

  public Optional<Relation> relation() {
    return switch (this) {
      case EQ -> Optional.of(Relation.EQ);
      case NE -> Optional.of(Relation.NE);
      case LT -> Optional.of(Relation.LT);
      case LE -> Optional.of(Relation.LE);
      case GT -> Optional.of(Relation.GT);
      case GE -> Optional.of(Relation.GE);
      default -> Optional.empty();
    };
  }

  public boolean followsOperand() {
    return operator().isPresent() || relation().isPresent();
  }
}
