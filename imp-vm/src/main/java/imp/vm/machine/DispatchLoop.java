package imp.vm.machine;

import static imp.vm.machine.SlotArithmetic.add;
import static imp.vm.machine.SlotArithmetic.areInts;
import static imp.vm.machine.SlotArithmetic.areSmall;
import static imp.vm.machine.SlotArithmetic.div;
import static imp.vm.machine.SlotArithmetic.isSmall;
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
    int budget = state.budget();
    Operation at = start;
    dispatch:
    while (true) {
      int op = at.op;
      long x = load(at.a, r, base);
      Operation next = at.next;
      if (op < Op.FIRST_WITH_Y) {
        if (x <= at.above || x > at.atMost) {
          break;
        }
        switch (op) {
          case Op.CHOOSE -> {
            if (state.choose()) {
              next = at.ifTrue;
            }
          }
          case Op.JUMP -> {}
          case Op.IF_K -> {
            if ((budget -= at.fuel) < 0) {
              break dispatch;
            } else if (x + at.bias <= at.limit) {
              next = at.ifTrue;
            }
          }
          case Op.IF_MASK_K -> {
            if ((x & at.k) + at.bias <= at.limit) {
              next = at.ifTrue;
            }
          }
          case Op.IF_REM_K -> {
            if (x - at.k * quot(x, at.multiplier, at.shift) + at.bias <= at.limit) {
              next = at.ifTrue;
            }
          }
          case Op.STEP_K -> {
            if (--budget < 0) {
              break dispatch;
            }
            x += at.k;
            store(x, at, r, base);
            if (x + at.bias <= at.limit) {
              next = at.ifTrue;
            } else {
              next = at.ifFalse;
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
        long y = load(at.b, r, base);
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
            long product = x * y;
            long z = load(at.c, r, base);
            if (!(areInts(x, y) && areSmall(z, product + z)) && add(multiply(x, y), z) == OBJECT) {
              break dispatch;
            }
            store(product + z, at, r, base);
          }
          case Op.MUL -> {
            if (!areInts(x, y) && add(multiply(x, y), at.addend) == OBJECT) {
              break dispatch;
            }
            store(x * y + at.addend, at, r, base);
          }
          case Op.SUB -> {
            if (!areSmall(x, x - y) && add(add(x, -y), at.addend) == OBJECT) {
              break dispatch;
            }
            store(x - y + at.addend, at, r, base);
          }
          case Op.ADD_ADD -> {
            long z = load(at.c, r, base);
            if (!(areSmall(z, z + y) && isSmall(z + y + x))
                && add(add(add(x, y), z), at.addend) == OBJECT) {
              break dispatch;
            }
            store(z + y + x + at.addend, at, r, base);
          }
          case Op.ADD -> {
            if (!areSmall(y, x + y) && add(add(x, y), at.addend) == OBJECT) {
              break dispatch;
            }
            store(x + y + at.addend, at, r, base);
          }
          case Op.STEP -> {
            if (x <= at.above || x > at.atMost || --budget < 0) {
              break dispatch;
            }
            x += at.k;
            store(x, at, r, base);
            if (x - at.bias < y) {
              next = at.ifTrue;
            } else {
              next = at.ifFalse;
            }
          }
          case Op.IF_LESS -> {
            if ((budget -= at.fuel) < 0) {
              break dispatch;
            } else if (x - at.bias < y) {
              next = at.ifTrue;
            }
          }
          case Op.IF_EQUAL -> {
            if ((budget -= at.fuel) < 0) {
              break dispatch;
            } else if (x == y) {
              next = at.ifTrue;
            }
          }
          case Op.IF_PRODUCT_LESS -> {
            long z = load(at.c, r, base);
            if (z == OBJECT
                || (!areInts(x, y) && multiply(x, y) == OBJECT)
                || (budget -= at.fuel) < 0) {
              break dispatch;
            } else if (x * y - at.bias < z) {
              next = at.ifTrue;
            }
          }
          default -> {
            break dispatch;
          }
        }
      }
      at = next;
    }
    state.setBudget(Math.max(0, budget));
    return at.statement;
  }

  private static long load(int slot, long[] r, int base) {
    return r[(base + slot) & (r.length - 1)];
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
    long y = at.b == Operation.CONSTANT ? at.k : load(at.b, r, base);
    long z = at.c == Operation.CONSTANT ? at.addend : load(at.c, r, base);
    long m = at.modulusSlot == Operation.CONSTANT ? at.modulus : load(at.modulusSlot, r, base);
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
