package imp.vm.machine;

import imp.vm.number.Words;

/**
 * The interpreter's inner loop. It knows only 64-bit values, and leaves everything else to the
 * {@link Machine}. Keep it small: HotSpot compiles no method of over 8,000 bytes.
 */
final class Dispatch {
  private Dispatch() {}

  /**
   * Runs from {@code start} until an instruction traps or has no budget, and returns its offset. If
   * the instruction's arithmetic failed, returns the complement of its offset.
   */
  static int run(int[] code, int start, Frame frame) {
    long[] r = frame.words();
    int budget = frame.budget();
    int pc = start;
    try {
      while (true) {
        switch (code[pc]) {
          case Op.MOVE -> {
            r[code[pc + 1]] = r[code[pc + 2]];
            pc += 3;
          }
          case Op.ADD -> {
            r[code[pc + 1]] = Math.addExact(r[code[pc + 2]], r[code[pc + 3]]);
            pc += 4;
          }
          case Op.SUB -> {
            r[code[pc + 1]] = Math.subtractExact(r[code[pc + 2]], r[code[pc + 3]]);
            pc += 4;
          }
          case Op.MUL -> {
            r[code[pc + 1]] = Math.multiplyExact(r[code[pc + 2]], r[code[pc + 3]]);
            pc += 4;
          }
          case Op.QUOT -> {
            r[code[pc + 1]] = Words.quot(r[code[pc + 2]], r[code[pc + 3]]);
            pc += 4;
          }
          case Op.REM -> {
            r[code[pc + 1]] = r[code[pc + 2]] % r[code[pc + 3]];
            pc += 4;
          }
          case Op.DIV -> {
            r[code[pc + 1]] = Words.div(r[code[pc + 2]], r[code[pc + 3]]);
            pc += 4;
          }
          case Op.MOD -> {
            r[code[pc + 1]] = Math.floorMod(r[code[pc + 2]], r[code[pc + 3]]);
            pc += 4;
          }
          case Op.JUMP -> pc = code[pc + 1];
          case Op.IF_EQ -> pc = r[code[pc + 1]] == r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          case Op.IF_NE -> pc = r[code[pc + 1]] != r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          case Op.IF_LT -> pc = r[code[pc + 1]] < r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          case Op.IF_LE -> pc = r[code[pc + 1]] <= r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          case Op.LOOP_EQ -> {
            if (budget == 0) {
              return pc;
            }
            budget--;
            pc = r[code[pc + 1]] == r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          }
          case Op.LOOP_NE -> {
            if (budget == 0) {
              return pc;
            }
            budget--;
            pc = r[code[pc + 1]] != r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          }
          case Op.LOOP_LT -> {
            if (budget == 0) {
              return pc;
            }
            budget--;
            pc = r[code[pc + 1]] < r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          }
          case Op.LOOP_LE -> {
            if (budget == 0) {
              return pc;
            }
            budget--;
            pc = r[code[pc + 1]] <= r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          }
          case Op.CHOOSE -> pc = frame.choose() ? code[pc + 1] : pc + 2;
          default -> {
            return pc;
          }
        }
      }
    } catch (ArithmeticException e) {
      return ~pc;
    } finally {
      frame.setBudget(budget);
    }
  }
}
