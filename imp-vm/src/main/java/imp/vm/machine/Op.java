package imp.vm.machine;

/**
 * The interpreter's own instructions. Each takes four cells of an {@code int} array: the operation
 * with an extra operand {@code c} above it, then {@code d}, {@code a} and {@code b}. Registers a
 * and b are the operands, and d is the register to write or the offset to jump to. Operations are
 * plain numbers because a switch on an enum costs two more loads.
 */
final class Op {
  static final int CELLS = 4;
  static final int BITS = 8;

  /** Leaves the loop, so that the machine takes over. */
  static final int TRAP = 0;

  static final int MOVE = 1;
  static final int ADD = 2;
  static final int SUB = 3;
  static final int MUL = 4;
  static final int QUOT = 5;
  static final int REM = 6;
  static final int DIV = 7;
  static final int MOD = 8;

  // The four divisions of a by b, which is 2^c.
  static final int QUOT_SHIFT = 9;
  static final int REM_SHIFT = 10;
  static final int DIV_SHIFT = 11;
  static final int MOD_SHIFT = 12;

  // Two operators in one dispatch: a + c + b and a * c + b.
  static final int ADD_ADD = 13;
  static final int MUL_ADD = 14;

  // (a * c + b) % m and mod m, with 128 bits in between. Register m is in a fifth cell.
  static final int PRODUCT_REM = 15;
  static final int PRODUCT_MOD = 16;

  static final int JUMP = 17;

  /** Takes a bit, and jumps if it is set. */
  static final int CHOOSE = 18;

  // Jump if the relation holds.
  static final int IF_EQ = 19;
  static final int IF_NE = 20;
  static final int IF_LT = 21;
  static final int IF_LE = 22;

  // Spend fuel, and jump if the relation holds.
  static final int LOOP_EQ = 23;
  static final int LOOP_NE = 24;
  static final int LOOP_LT = 25;
  static final int LOOP_LE = 26;

  /** {@code a * c / b} where b is a power of two, as in fixed-point arithmetic. */
  static final int MUL_QUOT_SHIFT = 27;

  // Jump if b divides a, or if it does not. In the second pair, b is a power of two.
  static final int IF_DIVIDES = 28;
  static final int UNLESS_DIVIDES = 29;
  static final int IF_SHIFT_DIVIDES = 30;
  static final int UNLESS_SHIFT_DIVIDES = 31;

  private Op() {}
}
