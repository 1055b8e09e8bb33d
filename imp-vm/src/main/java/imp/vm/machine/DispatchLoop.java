package imp.vm.machine;

import static imp.vm.machine.SlotArithmetic.add;
import static imp.vm.machine.SlotArithmetic.areInts;
import static imp.vm.machine.SlotArithmetic.areSmall;
import static imp.vm.machine.SlotArithmetic.div;
import static imp.vm.machine.SlotArithmetic.isDivisor;
import static imp.vm.machine.SlotArithmetic.isSmall;
import static imp.vm.machine.SlotArithmetic.multiply;
import static imp.vm.machine.SlotArithmetic.quot;
import static imp.vm.number.Registers.OBJECT;

import imp.vm.number.Words;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The interpreter's inner loop. It computes only with words. A statement whose arithmetic meets an
 * object, or whose result is no word, is left undone to the {@link Machine}.
 *
 * <p>Its shape is for HotSpot, which compiles no method of over 8,000 bytes. HotSpot hoists
 * whatever two cases both compute and then runs out of registers, so each case begins with a {@link
 * #barrier}. Another keeps each test a branch, which the processor can predict, where HotSpot would
 * choose a conditional move. It makes nested loops of several back edges, so all cases meet at the
 * end. It drops the bounds check of an index that is masked with the length less one. Following one
 * link takes longer than most operations, so the loop reads the links two operations ahead.
 */
final class DispatchLoop {
  /** Never written. See {@link #barrier}. */
  private static final AtomicInteger BARRIER = new AtomicInteger();

  private DispatchLoop() {}

  /**
   * Runs from a statement of the innermost frame, and returns the first statement that it cannot
   * execute. The length of {@code r} is a power of two.
   */
  static int run(Operation[] firsts, int start, long[] r, RunState state) {
    int budget = state.budget();
    int base = state.stack().base;
    Operation at = firsts[start];
    Operation next = at.next;
    dispatch:
    while (true) {
      Operation beyond = at.afterNext;
      long x = load(at.a, r, base);
      int op = at.op;
      if (x == OBJECT) {
        barrier();
        op = at.onObject;
      }
      switch (op) {
        case Op.CHOOSE -> {
          if (state.choose()) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.JUMP -> {}
        case Op.IF_K -> {
          barrier();
          if ((budget -= at.fuel) < 0) {
            break dispatch;
          }
          if (x + at.bias <= at.limit) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.IF_MASK_K -> {
          barrier();
          if ((x & at.k) + at.bias <= at.limit) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.IF_REM_K -> {
          barrier();
          if (x - at.k * quot(x, at.multiplier, at.shift) + at.bias <= at.limit) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.IF_LESS -> {
          barrier();
          long y = load(at.b, r, base);
          if (y == OBJECT || (budget -= at.fuel) < 0) {
            break dispatch;
          }
          if (x - at.bias < y) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.IF_EQUAL -> {
          barrier();
          long y = load(at.b, r, base);
          if (y == OBJECT || (budget -= at.fuel) < 0) {
            break dispatch;
          }
          if (x == y) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.IF_PRODUCT_LESS -> {
          barrier();
          long y = load(at.b, r, base);
          long z = load(at.c, r, base);
          if (z == OBJECT
              || (!areInts(x, y) && multiply(x, y) == OBJECT)
              || (budget -= at.fuel) < 0) {
            break dispatch;
          }
          if (x * y - at.bias < z) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.STEP_K -> {
          barrier();
          if (x <= at.above || x > at.atMost) {
            break dispatch;
          }
          store(x + at.k, at, r, base);
          at = next;
          next = beyond;
          beyond = at.afterNext;
          x = load(at.a, r, base);
          if ((x == OBJECT && at.onObject == Op.TRAP) || (budget -= at.fuel) < 0) {
            break dispatch;
          }
          if (x + at.bias <= at.limit) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.STEP -> {
          barrier();
          if (x <= at.above || x > at.atMost) {
            break dispatch;
          }
          store(x + at.k, at, r, base);
          at = next;
          next = beyond;
          beyond = at.afterNext;
          x = load(at.a, r, base);
          long y = load(at.b, r, base);
          if (x == OBJECT || y == OBJECT || (budget -= at.fuel) < 0) {
            break dispatch;
          }
          if (x - at.bias < y) {
            barrier();
            next = at.ifTrue;
            beyond = at.afterTrue;
          }
        }
        case Op.MOVE_K -> {
          barrier();
          store(at.k, at, r, base);
        }
        case Op.ADD_K -> {
          barrier();
          if (x <= at.above || x > at.atMost) {
            break dispatch;
          }
          store(x + at.k, at, r, base);
        }
        case Op.MUL_K -> {
          barrier();
          if (x <= at.above || x > at.atMost) {
            break dispatch;
          }
          store(x * at.k + at.addend, at, r, base);
        }
        case Op.ADD -> {
          barrier();
          long y = load(at.b, r, base);
          if (!areSmall(x, x + y) && add(add(x, y), at.addend) == OBJECT) {
            break dispatch;
          }
          store(x + y + at.addend, at, r, base);
        }
        case Op.SUB -> {
          barrier();
          long y = load(at.b, r, base);
          if (!areSmall(y, x - y) && add(add(x, -y), at.addend) == OBJECT) {
            break dispatch;
          }
          store(x - y + at.addend, at, r, base);
        }
        case Op.ADD_ADD -> {
          barrier();
          long y = load(at.b, r, base);
          long z = load(at.c, r, base);
          if (!(areSmall(z, z + y) && isSmall(z + y + x))
              && add(add(add(x, y), z), at.addend) == OBJECT) {
            break dispatch;
          }
          store(z + y + x + at.addend, at, r, base);
        }
        case Op.MUL -> {
          barrier();
          long y = load(at.b, r, base);
          if (!areInts(x, y) && add(multiply(x, y), at.addend) == OBJECT) {
            break dispatch;
          }
          store(x * y + at.addend, at, r, base);
        }
        case Op.MUL_ADD -> {
          barrier();
          long y = load(at.b, r, base);
          long z = load(at.c, r, base);
          if (!(areInts(x, y) && areSmall(z, x * y + z)) && add(multiply(x, y), z) == OBJECT) {
            break dispatch;
          }
          store(x * y + z, at, r, base);
        }
        case Op.MUL_K_ADD -> {
          barrier();
          long y = load(at.b, r, base);
          long product = x * at.k;
          if (x <= at.above
              || x > at.atMost
              || (!areSmall(product, product + y) && add(product, y) == OBJECT)) {
            break dispatch;
          }
          store(product + y, at, r, base);
        }
        case Op.QUOT_SHIFT -> {
          barrier();
          store((x + ((x >> 63) & (at.k - 1))) >> at.shift, at, r, base);
        }
        case Op.REM_SHIFT -> {
          barrier();
          store(Words.remByPowerOfTwo(x, at.k), at, r, base);
        }
        case Op.DIV_SHIFT -> {
          barrier();
          store(x >> at.shift, at, r, base);
        }
        case Op.MOD_SHIFT -> {
          barrier();
          store(x & (at.k - 1), at, r, base);
        }
        case Op.QUOT_K -> {
          barrier();
          store(quot(x, at.multiplier, at.shift), at, r, base);
        }
        case Op.REM_K -> {
          barrier();
          store(x - at.k * quot(x, at.multiplier, at.shift), at, r, base);
        }
        case Op.DIV_K -> {
          barrier();
          store(div(x, at.multiplier, at.shift), at, r, base);
        }
        case Op.MOD_K -> {
          barrier();
          store(x - at.k * div(x, at.multiplier, at.shift), at, r, base);
        }
        case Op.QUOT, Op.REM, Op.DIV, Op.MOD -> {
          barrier();
          long y = load(at.b, r, base);
          if (!isDivisor(y)) {
            break dispatch;
          }
          store(divide(x, at.op, y), at, r, base);
        }
        case Op.PRODUCT_REM -> {
          barrier();
          long rest = productRemainder(x, at, r, base, state);
          if (rest == OBJECT) {
            break dispatch;
          }
          store(rest, at, r, base);
        }
        case Op.COPY -> state.registers().copy(base + at.d, base + at.a);
        case Op.GET_GLOBAL -> {
          barrier();
          ObjectOperations.copy(base + at.d, (int) at.k, r, state);
        }
        case Op.SET_GLOBAL -> {
          barrier();
          ObjectOperations.copy((int) at.k, base + at.a, r, state);
        }
        case Op.LOAD -> {
          barrier();
          if (x != OBJECT
              || !ObjectOperations.load(base + at.d, base + at.a, load(at.b, r, base), r, state)) {
            break dispatch;
          }
        }
        case Op.STORE -> {
          barrier();
          if (x != OBJECT
              || !ObjectOperations.store(base + at.a, load(at.b, r, base), base + at.c, r, state)) {
            break dispatch;
          }
        }
        case Op.LENGTH -> {
          barrier();
          if (x != OBJECT || !ObjectOperations.length(base + at.d, base + at.a, r, state)) {
            break dispatch;
          }
        }
        case Op.NEW_ARRAY -> {
          barrier();
          if (!ObjectOperations.newArray(base + at.d, x, state)) {
            break dispatch;
          }
        }
        case Op.CALL -> {
          barrier();
          if (budget == 0 || !ObjectOperations.call(at, base + at.a, r, state.stack())) {
            break dispatch;
          }
          budget--;
          base += at.a;
          next = at.ifTrue;
          beyond = at.afterTrue;
        }
        case Op.RETURN -> {
          barrier();
          Operation call = firsts[state.stack().calls[--state.stack().depth]];
          ObjectOperations.copy(base - call.a + call.d, base + at.a, r, state);
          base -= call.a;
          next = call.next;
          beyond = call.afterNext;
        }
        case Op.TAIL_CALL -> {
          barrier();
          if (budget == 0 || !FunctionalOperations.tailCall(at, base, r, state)) {
            break dispatch;
          }
          budget--;
          next = at.ifTrue;
          beyond = at.afterTrue;
        }
        case Op.APPLY -> {
          barrier();
          int entered =
              budget == 0 || x != OBJECT
                  ? FunctionalOperations.UNDONE
                  : FunctionalOperations.apply(at, base, r, state);
          if (entered == FunctionalOperations.UNDONE) {
            break dispatch;
          }
          budget--;
          if (entered != FunctionalOperations.EXTENDED) {
            base += at.b;
            next = firsts[entered];
            beyond = next.next;
          }
        }
        case Op.CONSTANT, Op.PACK, Op.UNPACK -> {
          barrier();
          if (!FunctionalOperations.produce(at, base, r, state.registers())) {
            break dispatch;
          }
        }
        default -> {
          break dispatch;
        }
      }
      at = next;
      next = beyond;
    }
    // A test that found no fuel has taken the budget to -1. Math.max would hold a register for its
    // zero.
    state.setBudget(budget - (budget >> 31));
    state.stack().base = base;
    state.stack().moveTo(at.statement);
    return at.statement;
  }

  /** Keeps HotSpot from moving later loads above this point. It is no fence for the processor. */
  private static void barrier() {
    BARRIER.getOpaque();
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
