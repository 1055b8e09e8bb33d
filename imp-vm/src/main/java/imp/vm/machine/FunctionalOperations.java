package imp.vm.machine;

import imp.semantics.value.Constant;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import imp.vm.heap.Tuple;
import imp.vm.heap.Tuples;
import imp.vm.number.Registers;

/**
 * The operations of the {@link DispatchLoop} on pairs and closures, and its tail calls. What they
 * cannot do they leave undone, to an exact step.
 */
final class FunctionalOperations {
  static final int UNDONE = -1;

  /** The closure has taken the argument, and waits for more. */
  static final int EXTENDED = -2;

  private static final long OBJECT = Registers.OBJECT;

  private FunctionalOperations() {}

  static boolean produce(Operation at, int base, long[] r, Registers registers) {
    int target = base + at.d;
    int a = base + at.a;
    int k = (int) at.k;
    if (at.op == Op.CONSTANT) {
      registers.unbox(target, Tuples.constant(k));
    } else if (at.op == Op.PACK) {
      registers.unbox(
          target,
          Tuples.pack(k, r[a], registers.object(a), r[base + at.b], registers.object(base + at.b)));
    } else if (r[a] != OBJECT) {
      return false;
    } else if (k != Statement.Unpack.Part.TRUTH.code()
        && registers.peek(a) instanceof Tuple.Pair pair) {
      registers.set(target, pair.word(k), pair.object(k));
    } else if (k == Statement.Unpack.Part.TRUTH.code()
        && registers.peek(a) instanceof Constant truth
        && truth.isBoolean()) {
      r[target] = truth == Constant.TRUE ? 1 : 0;
    } else {
      return false;
    }
    return true;
  }

  static boolean tailCall(Operation at, int base, long[] r, RunState state) {
    if (base + at.k > r.length) {
      return false;
    }
    for (int i = 0; i < at.b; i++) {
      ObjectOperations.copy(base + i, base + at.a + i, r, state);
    }
    for (int local = at.b; local < at.c; local++) {
      r[base + local] = 0;
    }
    return true;
  }

  /**
   * Returns the first statement of the procedure that has been entered, or {@link #EXTENDED}, or
   * {@link #UNDONE}.
   */
  static int apply(Operation at, int base, long[] r, RunState state) {
    Registers registers = state.registers();
    if (!(registers.peek(base + at.a) instanceof Tuple.Closure closure)) {
      return UNDONE;
    }
    Subroutine callee = state.code().ownerOf(closure.code());
    int held = closure.code() - callee.firstRegister();
    int argument = base + at.a + 1;
    if (held + 1 < callee.parameters()) {
      registers.unbox(
          base + at.d, Tuples.extend(closure, held, r[argument], registers.object(argument)));
      return EXTENDED;
    }
    int frame = base + at.b;
    boolean isTail = at.k == 1;
    if (callee.isLong()
        || frame + callee.frameSize() + RegisterCode.TEMPORARIES > r.length
        || !(isTail || state.stack().tryPush(at.statement))) {
      return UNDONE;
    }
    ObjectOperations.copy(frame + held, argument, r, state);
    closure.spread(held, registers, frame);
    for (int local = held + 1; local < callee.firstPlace() - callee.firstRegister(); local++) {
      r[frame + local] = 0;
    }
    return callee.start();
  }
}
