package imp.vm.machine;

/**
 * The interpreter's operations, in terms of the fields of an {@link Operation}. x, y and z are the
 * words in its slots a, b and c. They are plain numbers because a switch on an enum costs two more
 * loads. What is fused follows from counts of adjacent operations, which {@code
 * docs/architecture.md} gives.
 */
final class Op {
  /** Leaves the loop, so that the machine takes over. */
  static final int TRAP = 0;

  /** Takes a bit, and jumps if it is set. */
  static final int CHOOSE = 1;

  static final int JUMP = 2;

  // Test whether x, x & k or x % k is in an interval, which can state any relation to a constant.
  static final int IF_K = 3;
  static final int IF_MASK_K = 4;
  static final int IF_REM_K = 5;

  /** An ADD_K that also executes the IF_K after it, whose x is the sum. */
  static final int STEP_K = 6;

  static final int MOVE_K = 7;

  /** x + k, which is a move if k is zero. */
  static final int ADD_K = 8;

  /** x * k + addend. */
  static final int MUL_K = 9;

  // The divisions by k, which is 2^shift.
  static final int QUOT_SHIFT = 10;
  static final int REM_SHIFT = 11;
  static final int DIV_SHIFT = 12;
  static final int MOD_SHIFT = 13;

  // The divisions by any other k above 1, through its multiplier and shift.
  static final int QUOT_K = 14;
  static final int REM_K = 15;
  static final int DIV_K = 16;
  static final int MOD_K = 17;

  /** The remainder of {@code x * y + z} by a slot or a constant, with 128 bits in between. */
  static final int PRODUCT_REM = 18;

  /** This operation and all later ones read y. */
  static final int FIRST_WITH_Y = 19;

  static final int QUOT = 19;
  static final int REM = 20;
  static final int DIV = 21;
  static final int MOD = 22;

  // x * y + z, then x * y, x - y, x + y + z and x + y, each plus the addend.
  static final int MUL_ADD = 23;
  static final int MUL = 24;
  static final int SUB = 25;
  static final int ADD_ADD = 26;
  static final int ADD = 27;

  /** An ADD_K that also executes the IF_LESS after it, whose x is the sum. */
  static final int STEP = 28;

  /** Tests {@code x - bias < y}, where a bias of 1 makes it "at most". */
  static final int IF_LESS = 29;

  static final int IF_EQUAL = 30;

  /** Tests {@code x * y - bias < z}. */
  static final int IF_PRODUCT_LESS = 31;

  private Op() {}
}
