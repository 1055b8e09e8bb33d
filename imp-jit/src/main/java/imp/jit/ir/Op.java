package imp.jit.ir;

import imp.frontend.core.Operator;
import java.util.List;
import java.util.Optional;

/**
 * What a {@link Node} does. Values are mathematical integers until {@code WideValues} has cut them
 * into words; from then on arithmetic wraps round, as the JVM's does.
 */
public enum Op {
  /** A literal. It belongs to no block, and is written out wherever it is used. */
  CONSTANT(Effect.NONE),
  /** The value of a slot on entry. It is tested against its limit before the code is entered. */
  ENTRY(Effect.NONE),
  /** An argument of a procedure's method. Its slot is its place among the method's parameters. */
  PARAMETER(Effect.NONE),
  /** One of its inputs, by the predecessor that control came from. */
  PHI(Effect.NONE),

  ADD(Effect.NONE),
  SUB(Effect.NONE),
  MUL(Effect.NONE),
  /** A division. A guard before it has made sure that the divisor is not zero. */
  QUOT(Effect.NONE),
  REM(Effect.NONE),
  DIV(Effect.NONE),
  MOD(Effect.NONE),
  AND(Effect.NONE),
  OR(Effect.NONE),
  XOR(Effect.NONE),
  /** Shifts left. */
  SHL(Effect.NONE),
  /** Shifts right, and keeps the sign. */
  SAR(Effect.NONE),
  /** Shifts right, and fills with zeros. */
  SHR(Effect.NONE),
  /** The integer whose words, lowest first, are its inputs. Only frame states use it. */
  JOIN(Effect.NONE),
  /** The fuel after one more turn of a loop. */
  SPEND(Effect.NONE),

  /** Its input, if that is within its limit. If not, it takes its side exit. */
  NARROW(Effect.NONE),
  /** Takes its side exit unless its inputs stand in its relation. */
  GUARD(Effect.NONE),

  /** The integer in a slot. */
  LOAD(Effect.READS),
  /** The word in a slot, which is known to equal its input. The input is there for its interval. */
  RELOAD(Effect.READS),
  /** Writes its input to a slot. */
  STORE(Effect.WRITES),
  /** Calls a {@link Routine}, which says what effect it has. */
  CALL(Effect.NONE),

  /** The box of an integer. */
  BOX(Effect.NONE),
  /** The word of a plain cell, by array and index. For any other, it takes its side exit. */
  LOAD_CELL(Effect.READS),
  /** The array in a cell, by array and index. For any other value, it takes its side exit. */
  LOAD_ARRAY(Effect.READS),
  /** Sets a plain cell, or else takes its side exit. */
  STORE_CELL(Effect.WRITES),
  /**
   * Calls the method of the procedure that its slot numbers, and takes its side exit if that method
   * has taken one.
   */
  INVOKE(Effect.WRITES),
  /** Returns its input from a procedure's method. */
  RETURN(Effect.WRITES),
  /** Goes to the block's one successor. */
  JUMP(Effect.WRITES),
  /** Goes to the first successor if its inputs stand in its relation, and else to the second. */
  BRANCH(Effect.WRITES),
  /** Takes its side exit. */
  LEAVE(Effect.WRITES);

  /** What an operation does besides giving a value or taking a side exit. */
  public enum Effect {
    NONE,
    READS,
    WRITES
  }

  private final Effect effect;

  Op(Effect effect) {
    this.effect = effect;
  }

  /**
   * The operation for an operator. Any other operator is left to the machine's exact arithmetic.
   */
  public static Optional<Op> of(Operator operator) {
    for (Op op : List.of(ADD, SUB, MUL, QUOT, REM, DIV, MOD)) {
      if (op.name().equals(operator.name())) {
        return Optional.of(op);
      }
    }
    return Optional.empty();
  }

  Effect effect() {
    return effect;
  }

  public boolean isDivision() {
    return this == QUOT || this == REM || this == DIV || this == MOD;
  }

  public boolean isQuotient() {
    return this == QUOT || this == DIV;
  }

  public boolean roundsDown() {
    return this == DIV || this == MOD;
  }

  /** Whether the low bits of the result depend only on the low bits of the inputs. */
  public boolean isModular() {
    return this == ADD || this == SUB || this == MUL || this == AND || this == OR || this == XOR;
  }

  public boolean endsBlock() {
    return this == JUMP || this == BRANCH || this == LEAVE || this == RETURN;
  }

  public boolean accessesCell() {
    return this == LOAD_CELL || this == LOAD_ARRAY || this == STORE_CELL;
  }
}
