package imp.difftest.syntax;

import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.Locale;

/** What a {@link Syntax} can spell. In a spelling, {@code $1} to {@code $3} stand for the parts. */
public enum Construct {
  PROGRAM("$1"),
  /** Comes before the commands. Its part is the list of all variables. */
  DECLARE("int $1;"),
  ASSIGN("$1 := $2"),
  SEQUENCE("$1;\n$2"),
  /** Makes one command of several, where a spelling has an open body. */
  BLOCK("(\n  $1\n)"),
  SKIP("skip"),
  IF("if $1 then\n  $2\nelse\n  $3\nend"),
  IF_THEN("if $1 then\n  $2\nend"),
  WHILE("while $1 do\n  $2\ndone"),
  REPEAT("repeat\n  $1\nuntil $2"),
  BREAK("break"),
  CONTINUE("continue"),
  ASSERT("assert $1"),
  READ("read $1"),
  PRINT("print $1"),
  PRINT_TEXT("print \"$1\""),
  NUMBER("$1"),
  /** A negative literal. Its part is the digits. */
  NEGATIVE("-$1"),
  VARIABLE("$1"),
  GROUP("($1)"),
  MINUS("-$1"),
  ADD("$1 + $2"),
  SUB("$1 - $2"),
  MUL("$1 * $2"),
  QUOT("$1 / $2"),
  REM("$1 % $2"),
  DIV("$1 div $2"),
  MOD("$1 mod $2"),
  EQ("$1 = $2"),
  NE("$1 != $2"),
  LT("$1 < $2"),
  LE("$1 <= $2"),
  GT("$1 > $2"),
  GE("$1 >= $2"),
  TRUE("true"),
  FALSE("false"),
  GROUP_CONDITION("($1)"),
  NOT("not $1"),
  AND("$1 and $2"),
  OR("$1 or $2");

  private final String usual;

  Construct(String usual) {
    this.usual = usual;
  }

  public static Construct of(Operator operator) {
    return switch (operator) {
      case ADD -> ADD;
      case SUB -> SUB;
      case MUL -> MUL;
      case QUOT -> QUOT;
      case REM -> REM;
      case DIV -> DIV;
      case MOD -> MOD;
    };
  }

  public static Construct of(Relation relation) {
    return switch (relation) {
      case EQ -> EQ;
      case NE -> NE;
      case LT -> LT;
      case LE -> LE;
      case GT -> GT;
      case GE -> GE;
    };
  }

  public static Construct of(Bexp.Connective connective) {
    return connective == Bexp.Connective.AND ? AND : OR;
  }

  /** The spelling in our own dialect. */
  public String usual() {
    return usual;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
