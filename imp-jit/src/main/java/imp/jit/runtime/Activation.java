package imp.jit.runtime;

import imp.frontend.core.Operator;
import imp.semantics.run.Reason;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.Stop;
import imp.vm.heap.Cells;
import imp.vm.heap.Heap;
import imp.vm.heap.Tuples;
import imp.vm.machine.RunState;
import imp.vm.number.Boxes;
import imp.vm.number.Registers;
import java.util.Arrays;
import java.util.List;

/**
 * All that compiled code sees of a run: its slots, its fuel, its arrays, the world outside, and a
 * place to save values on leaving. Code names a slot by its register.
 */
public final class Activation {
  /** Compiled code names an operator by its index here. */
  public static final List<Operator> OPERATORS = List.of(Operator.values());

  /**
   * What a method that gives a box returns after a side exit. One that gives a word returns the
   * reserved word.
   */
  public static final Object LEFT = new Object();

  /**
   * A call that finds no more fuel than this asks for more, so that a callee's loops seldom run
   * out.
   */
  private static final int LOW_FUEL = 1 << 16;

  private static final Object NO_BOX = new Object();

  private final RunState state;
  private final Registers registers;
  private final RunEnvironment environment;
  private final Heap heap;
  private final SavedFrames frames = new SavedFrames();
  private final int sharedRegisters;
  private Object[] fixedBoxes = {};
  private int offset;
  private int room;

  private int fuel;
  private int endOfSlice;

  /** The fuel that the code was last given, which the run has not yet been charged for. */
  private int granted;

  private int reserve;
  private int mostFuel;

  /** Calls get more fuel only while the run has more than this. */
  private long floor;

  /** The registers below {@code sharedRegisters} are those of the top level. */
  public Activation(RunState state, int sharedRegisters) {
    this.state = state;
    this.registers = state.registers();
    this.environment = state.environment();
    this.heap = state.heap();
    this.sharedRegisters = sharedRegisters;
  }

  /**
   * Prepares an entry into compiled code.
   *
   * @param mostFuel the most that the code is given at a time
   * @param reserve what it must always have left
   * @param slice after so many turns, an outermost loop stops at its next. Inner loops go on while
   *     they can, so that most slices end where the code can be entered again.
   * @param allowance after so many turns, calls get no more fuel
   * @param room how deep calls may go
   */
  public void begin(int mostFuel, int reserve, int slice, long allowance, int room) {
    this.mostFuel = mostFuel;
    this.reserve = reserve;
    this.room = room;
    offset = state.stack().offset();
    floor = state.fuelLeft() - allowance;
    grant();
    endOfSlice = Math.max(reserve, fuel - slice);
  }

  /** Takes the boxes of the globals that the code about to be entered cannot set. */
  public void fix(List<Integer> globals) {
    if (fixedBoxes.length < globals.size()) {
      fixedBoxes = new Object[globals.size()];
    }
    for (int i = 0; i < globals.size(); i++) {
      fixedBoxes[i] = registers.box(globals.get(i));
    }
  }

  /** Lets go of those boxes, which may be large and may soon be garbage. */
  public void unfix() {
    Arrays.fill(fixedBoxes, NO_BOX);
  }

  public Object fixedBox(int index) {
    return fixedBoxes[index];
  }

  /** Charges the run for what the code has spent, given what it has left. */
  public void settle(int left) {
    state.spend(granted - left);
    granted = left;
  }

  public int fuel() {
    return fuel;
  }

  public void setFuel(int left) {
    fuel = left;
  }

  /**
   * Spends a unit and hands the rest to the callee, or throws if the machine must make the call.
   */
  public void payForCall(int left) {
    fuel = (left > LOW_FUEL ? left : refuel(left)) - 1;
  }

  private int refuel(int left) {
    settle(left);
    if (state.fuelLeft() <= Math.max(floor, reserve + 1L) || environment.isDueToStop()) {
      throw new Stop(Reason.Limit.FUEL, 0);
    }
    grant();
    return fuel;
  }

  private void grant() {
    fuel = (int) Math.min(state.fuelLeft(), mostFuel);
    granted = fuel;
  }

  public int endOfSlice() {
    return endOfSlice;
  }

  public int room() {
    return room;
  }

  public long[] words() {
    return registers.words();
  }

  /** What to add to a register of the innermost frame to get its slot. */
  public int offset() {
    return offset;
  }

  public SavedFrames frames() {
    return frames;
  }

  /** The next integer of the input, or {@link Registers#OBJECT} if the machine must read it. */
  public long read() {
    return environment.tryReadWord();
  }

  /** Prints the value, unless the run is due to stop. Returns whether it printed. */
  public boolean print(long value) {
    return environment.tryPrintWord(value);
  }

  /** Does the same for the string of a statement. */
  public boolean printText(int statement) {
    return state.printText(statement);
  }

  public boolean choose() {
    return environment.choose();
  }

  /**
   * If this or one of the operations below stops the run, the machine does the statement again, and
   * stops at the right position.
   */
  public void apply(int target, int a, int operator, int b) {
    registers.apply(slot(target), slot(a), OPERATORS.get(operator), slot(b), 0);
  }

  /**
   * Computes {@code a * b operator c} if {@code side} is 0, and {@code c operator a * b} if it is
   * 1. The temporary {@code spare}, which is not c, may take the product.
   */
  public void multiplyAdd(int target, int a, int b, int operator, int c, int side, int spare) {
    if (!registers.multiplyAdd(
        slot(target), slot(a), slot(b), OPERATORS.get(operator), slot(c), side == 0, 0)) {
      registers.apply(slot(spare), slot(a), Operator.MUL, slot(b), 0);
      apply(target, side == 0 ? spare : c, operator, side == 0 ? c : spare);
    }
  }

  /** A divisor of 0 or -2^63 is left to the machine. */
  public long remainder(int a, long divisor, boolean roundsDown) {
    if (divisor == 0 || divisor == Registers.OBJECT) {
      throw new Stop(Reason.Fault.ZERO_DIVISOR, 0);
    }
    return registers.remainder(slot(a), divisor, roundsDown, 0);
  }

  public int compare(int a, int b) {
    return registers.compare(slot(a), slot(b), 0);
  }

  public boolean differ(int a, int b) {
    return registers.differ(slot(a), slot(b), 0);
  }

  public Object newArray(long size) {
    return heap.newArray(size, 0);
  }

  public Object newOpenArray() {
    return Heap.newOpenArray();
  }

  public int length(Object array) {
    return Heap.length(array, 0);
  }

  /** The word of a cell, which is the reserved one if it holds an object. */
  public long loadWord(Object array, long index) {
    return array instanceof Cells cells && cells.isDense(index)
        ? cells.word((int) index)
        : Boxes.word(Heap.load(array, index, 0));
  }

  public Object loadBox(Object array, long index) {
    return array instanceof Cells cells && cells.isDense(index)
        ? cells.box((int) index)
        : Heap.load(array, index, 0);
  }

  public void storeWord(Object array, long index, long word) {
    if (array instanceof Cells cells && cells.isDense(index)) {
      cells.setWord((int) index, word);
    } else {
      heap.store(array, index, word, 0);
    }
  }

  public void storeBox(Object array, long index, Object box) {
    if (array instanceof Cells cells && cells.isDense(index)) {
      cells.set((int) index, box);
    } else {
      heap.store(array, index, box, 0);
    }
  }

  public Object pair(Object value) {
    return Tuples.pair(value, 0);
  }

  public boolean isTrue(Object value) {
    return Tuples.isTrue(value, 0);
  }

  public Object applyConstant(int ordinal, Object argument) {
    return Tuples.applyConstant(Tuples.constant(ordinal), argument, 0);
  }

  public void copy(int target, int source) {
    registers.copy(slot(target), slot(source));
  }

  public Object getBox(int register) {
    return registers.box(slot(register));
  }

  public void setBox(int register, Object box) {
    registers.unbox(slot(register), box);
  }

  public int bitLength(int register) {
    return registers.bitLength(slot(register));
  }

  public long word(int register, int index) {
    return registers.word(slot(register), index);
  }

  public void setWord(int register, long value) {
    registers.setWord(slot(register), value);
  }

  public void setWords(int register, long low, long middle, long high) {
    registers.setWords(slot(register), low, middle, high);
  }

  private int slot(int register) {
    return register < sharedRegisters ? register : offset + register;
  }
}
