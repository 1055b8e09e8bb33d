package imp.jit.runtime;

import imp.frontend.core.Operator;
import imp.semantics.run.RunEnvironment;
import imp.vm.machine.RunState;
import imp.vm.number.Registers;
import java.util.List;

/**
 * All that compiled code sees of a run: its slots, its fuel, the world outside, and a place to save
 * values on leaving.
 */
public final class Activation {
  /** Compiled code names an operator by its index here. */
  public static final List<Operator> OPERATORS = List.of(Operator.values());

  private final RunState state;
  private final Registers registers;
  private final RunEnvironment environment;
  private long[] saved = new long[64];

  private int fuel;
  private int endOfSlice;

  public Activation(RunState state) {
    this.state = state;
    this.registers = state.registers();
    this.environment = state.environment();
  }

  /**
   * Prepares an entry into compiled code.
   *
   * @param fuel the most that the code may spend
   * @param endOfSlice once no more than this is left, an outermost loop stops at its next turn.
   *     Inner loops go on while they can, so that most slices end where the code can be entered
   *     again.
   * @param mostSaved the most words that a side exit of the code saves
   */
  public void begin(int fuel, int endOfSlice, int mostSaved) {
    this.fuel = fuel;
    this.endOfSlice = endOfSlice;
    if (saved.length < mostSaved) {
      saved = new long[mostSaved];
    }
  }

  public int fuel() {
    return fuel;
  }

  public int endOfSlice() {
    return endOfSlice;
  }

  public long[] words() {
    return registers.words();
  }

  /** Where a side exit puts the words of its frame state. */
  public long[] saved() {
    return saved;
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
   * If this stops the run, the machine does the statement again, and stops at the right position.
   */
  public void apply(int target, int a, int operator, int b) {
    registers.apply(target, a, OPERATORS.get(operator), b, 0);
  }

  public int compare(int a, int b) {
    return registers.compare(a, b, 0);
  }

  public void copy(int target, int source) {
    registers.copy(target, source);
  }

  public int bitLength(int slot) {
    return registers.bitLength(slot);
  }

  public long word(int slot, int index) {
    return registers.word(slot, index);
  }

  public void setWord(int slot, long value) {
    registers.setWord(slot, value);
  }

  public void setWords(int slot, long low, long middle, long high) {
    registers.setWords(slot, low, middle, high);
  }
}
