package imp.vm.machine;

import imp.vm.heap.Cells;
import imp.vm.heap.Heap;
import imp.vm.number.Registers;

/**
 * The operations of the {@link DispatchLoop} that may meet objects. Slots are absolute here. An
 * operation that returns false has done nothing, and is left to an exact step.
 */
final class ObjectOperations {
  private static final long OBJECT = Registers.OBJECT;

  /** A larger array takes an exact step, which may look at the clock. */
  private static final int SMALL_ARRAY = 1 << 10;

  private ObjectOperations() {}

  static void copy(int target, int source, long[] r, RunState state) {
    long word = r[source & (r.length - 1)];
    if (word == OBJECT) {
      state.registers().copy(target, source);
    } else {
      r[target & (r.length - 1)] = word;
    }
  }

  static boolean load(int target, int array, long index, long[] r, RunState state) {
    if (!(state.registers().peek(array) instanceof Cells cells) || !cells.isDense(index)) {
      return false;
    }
    long word = cells.word((int) index);
    if (word == OBJECT) {
      state.registers().unbox(target, cells.box((int) index));
    } else {
      r[target & (r.length - 1)] = word;
    }
    return true;
  }

  static boolean store(int array, long index, int source, long[] r, RunState state) {
    if (!(state.registers().peek(array) instanceof Cells cells) || !cells.isDense(index)) {
      return false;
    }
    long word = r[source & (r.length - 1)];
    if (word == OBJECT) {
      cells.set((int) index, state.registers().box(source));
    } else {
      cells.setWord((int) index, word);
    }
    return true;
  }

  static boolean length(int target, int array, long[] r, RunState state) {
    if (!(state.registers().peek(array) instanceof Cells cells) || cells.isOpen()) {
      return false;
    }
    r[target & (r.length - 1)] = cells.length();
    return true;
  }

  static boolean newArray(int target, long size, RunState state) {
    if (size > SMALL_ARRAY || !state.heap().allows(size)) {
      return false;
    }
    state.registers().unbox(target, Heap.newSmallArray((int) size));
    return true;
  }

  /** Begins the callee's frame, if there is room for it. */
  static boolean call(Operation call, int base, long[] r, CallStack stack) {
    if (base + call.k > r.length || !stack.tryPush(call.statement)) {
      return false;
    }
    for (int local = call.b; local < call.c; local++) {
      r[(base + local) & (r.length - 1)] = 0;
    }
    return true;
  }
}
