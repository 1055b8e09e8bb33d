package imp.vm.machine;

/**
 * The interpreter's own instructions. Each is an {@code int} in an array, followed by its operands:
 * registers {@code d}, {@code a} and {@code b}, and an offset {@code t} into the array. They are
 * plain numbers because a switch on an enum costs two more loads.
 */
final class Op {
  /** Leaves the loop, so that the machine takes over. */
  static final int TRAP = 0;

  /** {@code d a}: copies. */
  static final int MOVE = 1;

  // d a b: the operators.
  static final int ADD = 2;
  static final int SUB = 3;
  static final int MUL = 4;
  static final int QUOT = 5;
  static final int REM = 6;
  static final int DIV = 7;
  static final int MOD = 8;

  /** {@code t}: jumps. */
  static final int JUMP = 9;

  // a b t: jumps if the relation holds.
  static final int IF_EQ = 10;
  static final int IF_NE = 11;
  static final int IF_LT = 12;
  static final int IF_LE = 13;

  // a b t: spends fuel, and jumps if the relation holds.
  static final int LOOP_EQ = 14;
  static final int LOOP_NE = 15;
  static final int LOOP_LT = 16;
  static final int LOOP_LE = 17;

  /** {@code t}: takes a bit, and jumps if it is set. */
  static final int CHOOSE = 18;

  private Op() {}
}
