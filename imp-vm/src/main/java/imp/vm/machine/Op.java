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

  /** Tests {@code x - bias < y}, where a bias of 1 makes it "at most". */
  static final int IF_LESS = 6;

  static final int IF_EQUAL = 7;

  /** Tests {@code x * y - bias < z}. */
  static final int IF_PRODUCT_LESS = 8;

  // An ADD_K that also executes the IF_K, or the IF_LESS, after it.
  static final int STEP_K = 9;
  static final int STEP = 10;

  static final int MOVE_K = 11;

  /** x + k, which is a move if k is zero. */
  static final int ADD_K = 12;

  // x * k, x + y, x - y, x + y + z and x * y, each plus the addend.
  static final int MUL_K = 13;
  static final int ADD = 14;
  static final int SUB = 15;
  static final int ADD_ADD = 16;
  static final int MUL = 17;

  // x * y + z and x * k + y.
  static final int MUL_ADD = 18;
  static final int MUL_K_ADD = 19;

  // The divisions by k, which is 2^shift.
  static final int QUOT_SHIFT = 20;
  static final int REM_SHIFT = 21;
  static final int DIV_SHIFT = 22;
  static final int MOD_SHIFT = 23;

  // The divisions by any other k above 1, through its multiplier and shift.
  static final int QUOT_K = 24;
  static final int REM_K = 25;
  static final int DIV_K = 26;
  static final int MOD_K = 27;

  // The divisions by y.
  static final int QUOT = 28;
  static final int REM = 29;
  static final int DIV = 30;
  static final int MOD = 31;

  /** The remainder of {@code x * y + z} by a slot or a constant, with 128 bits in between. */
  static final int PRODUCT_REM = 32;

  /** A move of an object. */
  static final int COPY = 33;

  // Moves from and to the slot k, which counts from the top level's base.
  static final int GET_GLOBAL = 34;
  static final int SET_GLOBAL = 35;

  /** The cell y of the array in a. */
  static final int LOAD = 36;

  /** Sets the cell y of the array in a to the value in c. */
  static final int STORE = 37;

  static final int LENGTH = 38;

  /** An array of x cells. */
  static final int NEW_ARRAY = 39;

  /** Begins a frame at the slot a, and clears its slots from b up to c. The frame needs k slots. */
  static final int CALL = 40;

  /** Copies slot a to the slot d of the call. */
  static final int RETURN = 41;

  /**
   * Moves the b arguments at the slot a to the start of the frame, and clears its slots from there
   * up to c. The frame needs k slots.
   */
  static final int TAIL_CALL = 42;

  /**
   * Applies the closure in a to the next slot. A callee's frame begins at b, which is a. For a tail
   * call, b is 0 and k is 1.
   */
  static final int APPLY = 43;

  /** The constant whose ordinal is k. */
  static final int CONSTANT = 44;

  /** The tuple of a and b, with the code k. */
  static final int PACK = 45;

  /** The part of a whose ordinal is k. */
  static final int UNPACK = 46;

  private Op() {}
}
