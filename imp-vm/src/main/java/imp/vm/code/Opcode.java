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
  LOADI(Kind.LITERAL, Operand.INTEGER, 0, 1),
  /** Pushes the value of a variable. */
  LOAD(Kind.LOAD, Operand.NAME, 0, 1),
  /** Pops a value into a variable. */
  STORE(Kind.STORE, Operand.NAME, 1, 0),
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
  NEG(Kind.NEGATE, Operand.NONE, 1, 1),
  /** Jumps. */
  JMP(Kind.JUMP, Operand.OFFSET, 0, 0),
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
  JMPND(Kind.JUMP_BY_CHOICE, Operand.OFFSET, 0, 0),
  /** Pushes the next integer of the input. */
  READ(Kind.READ, Operand.NONE, 0, 1),
  /** Pops a value and writes it on a line. */
  PRINT(Kind.PRINT, Operand.NONE, 1, 0),
  /** Writes a string on a line. */
  PRINTS(Kind.PRINT_TEXT, Operand.STRING, 0, 0),
  /** Goes wrong, as a false assertion does. */
  FAIL(Kind.FAIL, Operand.NONE, 0, 0),

  /** Replaces b by a new array of that many zeros. */
  ARRAY(Kind.NEW_ARRAY, Operand.NONE, 1, 1),

  /** Pushes a new open array. */
  OPEN(Kind.NEW_OPEN_ARRAY, Operand.NONE, 0, 1),

  /** Replaces a and b by {@code a[b]}. */
  ALOAD(Kind.LOAD_CELL, Operand.NONE, 2, 1),

  /** Pops an array, an index and, from the top, a value, and stores the value in that cell. */
  ASTORE(Kind.STORE_CELL, Operand.NONE, 3, 0),

  /** Replaces b by its length. */
  LEN(Kind.LENGTH, Operand.NONE, 1, 1),

  /** Replaces a procedure's arguments by its results, with the last of each on top. */
  CALL(Kind.CALL, Operand.PROCEDURE, 0, 0),

  /** Pops the procedure's results, and returns them. The rest of its stack is dropped. */
  RET(Kind.RETURN, Operand.NONE, 0, 0),

  /** Terminates the program, from any depth of calls. */
  HALT(Kind.HALT, Operand.NONE, 0, 0),
  /** Pushes a boolean, or a predefined function. */
  LOADC(Kind.CONSTANT, Operand.CONSTANT, 0, 1),
  /** Pops a boolean, and jumps if it is false. */
  JMPF(Kind.JUMP_IF_FALSE, Operand.OFFSET, 1, 0),
  /** Replaces a and b by the pair {@code (a, b)}. */
  PAIR(Kind.PAIR, Operand.NONE, 2, 1),
  /** Replaces the pair b by its first part. */
  FST(Kind.FIRST, Operand.NONE, 1, 1),
  /** Replaces the pair b by its second part. */
  SND(Kind.SECOND, Operand.NONE, 1, 1),
  /** Replaces a procedure's first few arguments by a closure, which waits for the others. */
  CLOSURE(Kind.CLOSURE, Operand.CLOSURE, 0, 1),
  /**
   * Replaces a and b by the function a applied to b. A closure that now has all its arguments calls
   * its procedure.
   */
  APPLY(Kind.APPLY, Operand.NONE, 2, 1),
  /** Does {@code APPLY} and {@code RET}, and adds no depth. */
  TAILAPPLY(Kind.TAIL_APPLY, Operand.NONE, 2, 0),
  /** Does {@code CALL} and {@code RET}, and adds no depth. */
  TAILCALL(Kind.TAIL_CALL, Operand.PROCEDURE, 0, 0),
  /** Spends a unit of fuel, as for an application that the compiler has done away with. */
  SPEND(Kind.SPEND, Operand.NONE, 0, 0);

  /**
   * What an instruction does, with one kind for all operators and one for all relations. A {@code
   * switch} over this covers every instruction, and needs no change for a new operator.
   */
  public enum Kind {
    LITERAL,
    LOAD,
    STORE,
    /** Applies its {@link Opcode#operator}. */
    BINARY,
    NEGATE,
    JUMP,
    /** Jumps if its {@link Opcode#relation} holds. */
    JUMP_IF,
    JUMP_BY_CHOICE,
    READ,
    PRINT,
    PRINT_TEXT,
    FAIL,
    NEW_ARRAY,
    NEW_OPEN_ARRAY,
    LOAD_CELL,
    STORE_CELL,
    LENGTH,
    CALL,
    RETURN,
    HALT,
    CONSTANT,
    JUMP_IF_FALSE,
    PAIR,
    FIRST,
    SECOND,
    CLOSURE,
    APPLY,
    TAIL_APPLY,
    TAIL_CALL,
    SPEND
  }

  /** What follows the mnemonic. */
  public enum Operand {
    NONE,
    INTEGER,
    NAME,
    OFFSET,
    STRING,
    PROCEDURE,
    CONSTANT,
    /** A procedure, and how many of its arguments the closure holds. */
    CLOSURE
  }

  private final Kind kind;
  private final Operand operand;
  private final int pops;
  private final int pushes;
  private final Optional<Operator> operator;
  private final Optional<Relation> relation;

  Opcode(Kind kind, Operand operand, int pops, int pushes) {
    this(kind, operand, pops, pushes, Optional.empty(), Optional.empty());
  }

  Opcode(Operator operator) {
    this(Kind.BINARY, Operand.NONE, 2, 1, Optional.of(operator), Optional.empty());
  }

  Opcode(Relation relation) {
    this(Kind.JUMP_IF, Operand.OFFSET, 2, 0, Optional.empty(), Optional.of(relation));
  }

  Opcode(
      Kind kind,
      Operand operand,
      int pops,
      int pushes,
      Optional<Operator> operator,
      Optional<Relation> relation) {
    this.kind = kind;
    this.operand = operand;
    this.pops = pops;
    this.pushes = pushes;
    this.operator = operator;
    this.relation = relation;
  }

  public static Opcode computing(Operator operator) {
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

  public static Opcode jumpingIf(Relation relation) {
    return switch (relation) {
      case EQ -> JMPEQ;
      case NE -> JMPNE;
      case LT -> JMPLESS;
      case LE -> JMPLE;
      case GT -> JMPGT;
      case GE -> JMPGE;
    };
  }

  public Kind kind() {
    return kind;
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
    return switch (kind) {
      case JUMP, FAIL, RETURN, HALT, TAIL_APPLY, TAIL_CALL -> false;
      case CONSTANT, JUMP_IF_FALSE, PAIR, FIRST, SECOND, CLOSURE, APPLY, SPEND -> true;
      case NEW_ARRAY, NEW_OPEN_ARRAY, LOAD_CELL, STORE_CELL, LENGTH, CALL -> true;
      case LITERAL, LOAD, STORE, BINARY, NEGATE, JUMP_IF, JUMP_BY_CHOICE, READ, PRINT, PRINT_TEXT ->
          true;
    };
  }

  /** Whether this is one of the instructions that only FUNC is compiled to, which come last. */
  public boolean isFunctional() {
    return compareTo(LOADC) >= 0;
  }
}
