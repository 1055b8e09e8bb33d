package imp.vm.machine;

import imp.vm.number.Registers;
import imp.vm.number.Words;
import java.util.Objects;

/**
 * The interpreter's inner loop. It knows only 64-bit values, and leaves everything else to the
 * {@link Machine}. Keep it small: HotSpot compiles no method of over 8,000 bytes.
 *
 * <p>All instructions are fetched alike, before the switch. When each case fetches its own
 * operands, HotSpot hoists all their addresses above the switch anyway, and runs out of registers.
 * It hoists whatever two cases both compute, so the fused ones begin with an operand of their own.
 */
final class DispatchLoop {
  private DispatchLoop() {}

  /**
   * Runs from {@code start} until an instruction traps or has no budget, and returns its offset. If
   * the instruction's arithmetic failed, returns the complement of its offset.
   */
  static int run(int[] code, long[] r, int start, RunState frame) {
    int pc = start;
    try {
      while (true) {
        int b = code[pc + 3];
        int op = code[pc];
        int d = code[pc + 1];
        long x = r[code[pc + 2]];
        long y = r[b];
        if (x == Registers.OBJECT || y == Registers.OBJECT) {
          return pc;
        }
        pc += Op.CELLS;
        switch (op & ((1 << Op.BITS) - 1)) {
          case Op.MOVE -> r[d] = word(x);
          case Op.ADD -> r[d] = word(Math.addExact(x, y));
          case Op.SUB -> r[d] = word(Math.subtractExact(x, y));
          case Op.MUL -> r[d] = word(Math.multiplyExact(x, y));
          case Op.QUOT -> r[d] = word(Words.quot(x, y));
          case Op.REM -> r[d] = word(x % y);
          case Op.DIV -> r[d] = word(Words.div(x, y));
          case Op.MOD -> r[d] = word(Math.floorMod(x, y));
          case Op.QUOT_SHIFT -> r[d] = word(Words.quotByShift(x, op >>> Op.BITS));
          case Op.REM_SHIFT -> r[d] = word(Words.remByPowerOfTwo(x, y));
          case Op.DIV_SHIFT -> r[d] = word(x >> (op >>> Op.BITS));
          case Op.MOD_SHIFT -> r[d] = word(x & (y - 1));
          case Op.ADD_ADD ->
              r[d] = word(Math.addExact(Math.addExact(x, word(r[op >>> Op.BITS])), y));
          case Op.MUL_ADD ->
              r[d] = word(Math.addExact(Math.multiplyExact(x, word(r[op >>> Op.BITS])), y));
          case Op.PRODUCT_REM -> {
            r[d] = word(frame.products().rem(x, word(r[op >>> Op.BITS]), y, word(r[code[pc]])));
            pc++;
          }
          case Op.PRODUCT_MOD -> {
            r[d] = word(frame.products().mod(x, word(r[op >>> Op.BITS]), y, word(r[code[pc]])));
            pc++;
          }
          case Op.MUL_QUOT_SHIFT ->
              r[d] =
                  word(
                      Words.quotByShift(
                          Math.multiplyExact(x, word(r[op >>> Op.BITS])),
                          Long.numberOfTrailingZeros(y)));
          case Op.IF_DIVIDES -> pc = x % y == 0 ? target(d, code) : pc;
          case Op.UNLESS_DIVIDES -> pc = x % y != 0 ? target(d, code) : pc;
          case Op.IF_SHIFT_DIVIDES -> pc = (x & (y - 1)) == 0 ? target(d, code) : pc;
          case Op.UNLESS_SHIFT_DIVIDES -> pc = (x & (y - 1)) != 0 ? target(d, code) : pc;
          case Op.JUMP -> pc = d;
          case Op.CHOOSE -> pc = frame.choose() ? target(d, code) : pc;
          case Op.IF_EQ -> pc = x == y ? target(d, code) : pc;
          case Op.IF_NE -> pc = x != y ? target(d, code) : pc;
          case Op.IF_LT -> pc = x < y ? target(d, code) : pc;
          case Op.IF_LE -> pc = x <= y ? target(d, code) : pc;
          case Op.LOOP_EQ -> {
            if (!frame.takeTurn()) {
              return pc - Op.CELLS;
            }
            pc = x == y ? target(d, code) : pc;
          }
          case Op.LOOP_NE -> {
            if (!frame.takeTurn()) {
              return pc - Op.CELLS;
            }
            pc = x != y ? target(d, code) : pc;
          }
          case Op.LOOP_LT -> {
            if (!frame.takeTurn()) {
              return pc - Op.CELLS;
            }
            pc = x < y ? target(d, code) : pc;
          }
          case Op.LOOP_LE -> {
            if (!frame.takeTurn()) {
              return pc - Op.CELLS;
            }
            pc = x <= y ? target(d, code) : pc;
          }
          default -> {
            return pc - Op.CELLS;
          }
        }
      }
    } catch (ArithmeticException e) {
      return pc - Op.CELLS;
    }
  }

  /**
   * The check keeps HotSpot from turning a jump into a conditional move. The processor would then
   * wait for each test before it fetched the next instruction, where it can predict a branch.
   */
  private static int target(int offset, int[] code) {
    return Objects.checkIndex(offset, code.length);
  }

  private static long word(long value) {
    if (value == Registers.OBJECT) {
      throw new ArithmeticException();
    }
    return value;
  }
}
