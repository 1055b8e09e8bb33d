package imp.vm.machine;

import imp.vm.number.Registers;

/**
 * One instruction of the interpreter, linked to its successors. HotSpot reads a field in one
 * machine instruction, where a packed array costs bounds checks, shifts and more registers than it
 * has. Slots count from the base of the frame, and constants are in the fields. {@link Op} says
 * which fields each operation uses.
 */
final class Operation {
  /** Stands for a slot where the operand of an {@link Op#PRODUCT_REM} is a constant. */
  static final int CONSTANT = -1;

  /** The statement that this is part of. */
  final int statement;

  int op;

  /** What is done in its place if x is the reserved word. */
  int onObject = Op.TRAP;

  // The slots of the operands x, y and z.
  int a;
  int b;
  int c;

  /** The slot to write. */
  int d;

  long k;
  long addend;

  // A sum or a product with k is a word if above < x <= atMost.
  long above = Registers.OBJECT;
  long atMost = Long.MAX_VALUE;

  // The reciprocal of a constant divisor.
  long multiplier;
  int shift;

  // A value is in a test's interval if value + bias, wrapped around, is at most the limit.
  long bias;
  long limit;

  /** 1 if the test is a loop's, and otherwise 0. */
  int fuel;

  // A PRODUCT_REM divides by the slot, or else by the constant.
  int modulusSlot;
  long modulus;
  boolean roundsDown;

  /** What follows, unless a test holds. */
  Operation next = this;

  /** What follows a test that holds. */
  Operation ifTrue = this;

  // The next of each of those two.
  Operation afterNext = this;
  Operation afterTrue = this;

  Operation(int statement) {
    this.statement = statement;
  }

  void setReciprocal(long divisor) {
    multiplier = SlotArithmetic.multiplier(divisor);
    shift = SlotArithmetic.shift(divisor);
  }
}
