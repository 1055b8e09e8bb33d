package imp.vm.code;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.util.Optional;

/**
 * The instruction set. The assembler, the verifier and the engines all follow from this table.
 * Below, {@code b} is the top of the stack and {@code a} the entry under it. A jump's offset counts
 * from the next instruction.
 */
public enum Opcode {
  /** Pushes an integer. */
  LOADI(Operand.INTEGER, 0, 1),
  /** Pushes the value of a variable. */
  LOAD(Operand.NAME, 0, 1),
  /** Pops a value into a variable. */
  STORE(Operand.NAME, 1, 0),
  /** Replaces a and b by {@code a + b}. */
  ADD(Operator.ADD),
  /** Replaces a and b by {@code a - b}. */
  SUB(Operator.SUB),
  /** Replaces a and b by {@code a * b}. */
  MUL(Operator.MUL),
  /** Replaces a and b by {@code a / b}, rounded toward zero. */
  QUOT(Operator.QUOT),
  /** Replaces a and b by {@code a % b}, which has the sign of a. */
  REM(Operator.REM),
  /** Replaces a and b by {@code a div b}, rounded down. */
  DIV(Operator.DIV),
  /** Replaces a and b by {@code a mod b}, which has the sign of b. */
  MOD(Operator.MOD),
  /** Replaces b by {@code -b}. */
  NEG(Operand.NONE, 1, 1),
  /** Jumps. */
  JMP(Operand.OFFSET, 0, 0),
  /** Pops a and b, and jumps if {@code a < b}. */
  JMPLESS(Relation.LT),
  /** Pops a and b, and jumps if {@code a >= b}. */
  JMPGE(Relation.GE),
  /** Pops a and b, and jumps if {@code a <= b}. */
  JMPLE(Relation.LE),
  /** Pops a and b, and jumps if {@code a > b}. */
  JMPGT(Relation.GT),
  /** Pops a and b, and jumps if {@code a = b}. */
  JMPEQ(Relation.EQ),
  /** Pops a and b, and jumps if {@code a != b}. */
  JMPNE(Relation.NE),
  /** Takes a bit from the seeded stream, and jumps if it is set. */
  JMPND(Operand.OFFSET, 0, 0),
  /** Pushes the next integer of the input. */
  READ(Operand.NONE, 0, 1),
  /** Pops a value and writes it on a line. */
  PRINT(Operand.NONE, 1, 0),
  /** Writes a string on a line. */
  PRINTS(Operand.STRING, 0, 0),
  /** Goes wrong, as a false assertion does. */
  FAIL(Operand.NONE, 0, 0);

  /** What follows the mnemonic. */
  public enum Operand {
    NONE,
    INTEGER,
    NAME,
    OFFSET,
    STRING
  }

  private final Operand operand;
  private final int pops;
  private final int pushes;
  private final Optional<Operator> operator;
  private final Optional<Relation> relation;

  Opcode(Operand operand, int pops, int pushes) {
    this(operand, pops, pushes, Optional.empty(), Optional.empty());
  }

  Opcode(Operator operator) {
    this(Operand.NONE, 2, 1, Optional.of(operator), Optional.empty());
  }

  Opcode(Relation relation) {
    this(Operand.OFFSET, 2, 0, Optional.empty(), Optional.of(relation));
  }

  Opcode(
      Operand operand,
      int pops,
      int pushes,
      Optional<Operator> operator,
      Optional<Relation> relation) {
    this.operand = operand;
    this.pops = pops;
    this.pushes = pushes;
    this.operator = operator;
    this.relation = relation;
  }

  public static Opcode computing(Operator operator) {
    for (Opcode opcode : values()) {
      if (opcode.operator.equals(Optional.of(operator))) {
        return opcode;
      }
    }
    throw new IllegalArgumentException("no instruction computes " + operator);
  }

  public static Opcode jumpingIf(Relation relation) {
    for (Opcode opcode : values()) {
      if (opcode.relation.equals(Optional.of(relation))) {
        return opcode;
      }
    }
    throw new IllegalArgumentException("no instruction tests " + relation);
  }

  public Operand operand() {
    return operand;
  }

  public int pops() {
    return pops;
  }

  public int pushes() {
    return pushes;
  }

  /** The operation, if this is an arithmetic instruction with two operands. */
  public Optional<Operator> operator() {
    return operator;
  }

  /** The test, if this is a jump that compares. */
  public Optional<Relation> relation() {
    return relation;
  }

  /** Whether the next instruction can follow this one. */
  public boolean fallsThrough() {
    return this != JMP && this != FAIL;
  }
}
