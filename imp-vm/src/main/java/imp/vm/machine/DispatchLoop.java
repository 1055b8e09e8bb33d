package imp.vm.machine;

import static imp.vm.machine.SlotArithmetic.add;
import static imp.vm.machine.SlotArithmetic.areSmall;
import static imp.vm.machine.SlotArithmetic.div;
import static imp.vm.machine.SlotArithmetic.multiply;
import static imp.vm.machine.SlotArithmetic.quot;
import static imp.vm.number.Registers.OBJECT;

import imp.vm.number.Words;

/**
 * The interpreter's inner loop. It knows only words. A statement that meets an object, or whose
 * result is no word, is left undone to the {@link Machine}.
 *
 * <p>Its shape is for HotSpot, which compiles no method of over 8,000 bytes. HotSpot hoists
 * whatever two cases both compute, so the operations that read y have a switch of their own. It
 * makes nested loops of several back edges, so all cases meet at the end. It drops the bounds check
 * of an index that is masked with the length less one. Following one link takes longer than most
 * operations, so the loop reads the links two operations ahead.
 */
final class DispatchLoop {
  private DispatchLoop() {}

  /**
   * Runs on the frame whose slots begin at {@code base}, and returns the first statement that it
   * cannot execute. The length of {@code r} is a power of two.
   */
  static int run(Operation start, long[] r, int base, RunState state) {
    int mask = r.length - 1;
    int budget = state.budget();
    Operation at = start;
    Operation ahead = at.next;
    int op = at.op;
    dispatch:
    while (true) {
      long x = r[(base + at.a) & mask];
      Operation beyond = at.afterNext;
      if (op < Op.FIRST_WITH_Y) {
        if (x <= at.above || x > at.atMost) {
          break;
        }
        switch (op) {
          case Op.CHOOSE -> {
            if (state.choose()) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            }
          }
          case Op.JUMP -> {}
          case Op.IF_K -> {
            if (budget < at.fuel) {
              break dispatch;
            }
            budget -= at.fuel;
            if (x + at.bias <= at.limit) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            }
          }
          case Op.IF_MASK_K -> {
            if ((x & at.k) + at.bias <= at.limit) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            }
          }
          case Op.IF_REM_K -> {
            if (x - at.k * quot(x, at.multiplier, at.shift) + at.bias <= at.limit) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            }
          }
          case Op.STEP_K -> {
            if (budget == 0) {
              break dispatch;
            }
            budget--;
            x += at.k;
            r[(base + at.a) & mask] = x;
            if (x + at.bias <= at.limit) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            } else {
              ahead = at.ifFalse;
              beyond = ahead.next;
            }
          }
          case Op.MOVE_K -> store(at.k, at, r, base);
          case Op.ADD_K -> store(x + at.k, at, r, base);
          case Op.MUL_K -> store(x * at.k + at.addend, at, r, base);
          case Op.QUOT_SHIFT -> store((x + ((x >> 63) & (at.k - 1))) >> at.shift, at, r, base);
          case Op.REM_SHIFT -> store(Words.remByPowerOfTwo(x, at.k), at, r, base);
          case Op.DIV_SHIFT -> store(x >> at.shift, at, r, base);
          case Op.MOD_SHIFT -> store(x & (at.k - 1), at, r, base);
          case Op.QUOT_K -> store(quot(x, at.multiplier, at.shift), at, r, base);
          case Op.REM_K -> store(x - at.k * quot(x, at.multiplier, at.shift), at, r, base);
          case Op.DIV_K -> store(div(x, at.multiplier, at.shift), at, r, base);
          case Op.MOD_K -> store(x - at.k * div(x, at.multiplier, at.shift), at, r, base);
          case Op.PRODUCT_REM -> {
            long rest = productRemainder(x, at, r, base, state);
            if (rest == OBJECT) {
              break dispatch;
            }
            store(rest, at, r, base);
          }
          default -> {
            break dispatch;
          }
        }
      } else {
        long y = r[(base + at.b) & mask];
        if (x == OBJECT || y == OBJECT) {
          break;
        }
        switch (op) {
          case Op.QUOT, Op.REM, Op.DIV, Op.MOD -> {
            if (y == 0) {
              break dispatch;
            }
            store(divide(x, op, y), at, r, base);
          }
          case Op.MUL_ADD -> {
            long sum = add(multiply(x, y), r[(base + at.c) & mask]);
            if (sum == OBJECT) {
              break dispatch;
            }
            store(sum, at, r, base);
          }
          case Op.MUL -> {
            long product = multiply(x, y);
            if (!areSmall(product, 0) && add(product, at.addend) == OBJECT) {
              break dispatch;
            }
            store(product + at.addend, at, r, base);
          }
          case Op.SUB -> {
            if (!areSmall(x - y, y) && add(add(x, -y), at.addend) == OBJECT) {
              break dispatch;
            }
            store(x - y + at.addend, at, r, base);
          }
          case Op.ADD_ADD -> {
            long z = r[(base + at.c) & mask];
            if (!(areSmall(y + x, x) && areSmall(z, 0))
                && add(add(add(x, y), z), at.addend) == OBJECT) {
              break dispatch;
            }
            store(x + y + z + at.addend, at, r, base);
          }
          case Op.ADD -> {
            if (!areSmall(x + y, x) && add(add(x, y), at.addend) == OBJECT) {
              break dispatch;
            }
            store(x + y + at.addend, at, r, base);
          }
          case Op.STEP -> {
            if (x <= at.above || x > at.atMost || budget == 0) {
              break dispatch;
            }
            budget--;
            x += at.k;
            r[(base + at.a) & mask] = x;
            if (x - at.bias < y) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            } else {
              ahead = at.ifFalse;
              beyond = ahead.next;
            }
          }
          case Op.IF_LESS -> {
            if (budget < at.fuel) {
              break dispatch;
            }
            budget -= at.fuel;
            if (x - at.bias < y) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            }
          }
          case Op.IF_EQUAL -> {
            if (budget < at.fuel) {
              break dispatch;
            }
            budget -= at.fuel;
            if (x == y) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            }
          }
          case Op.IF_PRODUCT_LESS -> {
            long product = multiply(x, y);
            long z = r[(base + at.c) & mask];
            if (product == OBJECT || z == OBJECT || budget < at.fuel) {
              break dispatch;
            }
            budget -= at.fuel;
            if (product - at.bias < z) {
              ahead = at.ifTrue;
              beyond = at.afterTrue;
            }
          }
          default -> {
            break dispatch;
          }
        }
      }
      at = ahead;
      ahead = beyond;
      op = at.op;
    }
    state.setBudget(budget);
    return at.statement;
  }

  private static void store(long value, Operation at, long[] r, int base) {
    r[(base + at.d) & (r.length - 1)] = value;
  }

  private static long divide(long x, int op, long y) {
    return switch (op) {
      case Op.QUOT -> x / y;
      case Op.REM -> x % y;
      case Op.DIV -> Math.floorDiv(x, y);
      default -> Math.floorMod(x, y);
    };
  }

  private static long productRemainder(long x, Operation at, long[] r, int base, RunState state) {
    int mask = r.length - 1;
    long y = at.b == Operation.CONSTANT ? at.k : r[(base + at.b) & mask];
    long z = at.c == Operation.CONSTANT ? at.addend : r[(base + at.c) & mask];
    long m = at.modulusSlot == Operation.CONSTANT ? at.modulus : r[(base + at.modulusSlot) & mask];
    long product = x * y;
    long dividend = product + z;
    // The usual dividend is a word with no negative part, and there both ways to round agree.
    if (Math.multiplyHigh(x, y) != 0 || (y | product | z | dividend) < 0 || m <= 0) {
      return SlotArithmetic.wideRemainder(x, y, z, m, at.roundsDown, state);
    }
    return at.modulusSlot == Operation.CONSTANT
        ? dividend - m * quot(dividend, at.multiplier, at.shift)
        : dividend % m;
  }
}
