package imp.jit.codegen;

import imp.jit.ir.FrameState;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.SideExit;
import imp.jit.profile.ValueProfile;
import imp.vm.number.Registers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Says what the words that a side exit saves are, and writes them back to the machine's slots. */
public final class ExitTable {
  private final int statement;
  private final SideExit.Cause cause;
  private final Optional<ValueProfile> guess;

  /**
   * The registers whose values were saved, and how many words each has. The fuel comes before them.
   */
  private final int[] registers;

  private final int[] lengths;

  /** The registers whose values are known without saving them. */
  private final List<Integer> constantRegisters = new ArrayList<>();

  private final List<BigInteger> constants = new ArrayList<>();

  ExitTable(SideExit exit) {
    FrameState state = exit.state();
    statement = state.statement();
    cause = exit.cause();
    guess = exit.guess();
    int[] saved = new int[state.registers().size()];
    lengths = new int[saved.length];
    int count = 0;
    for (int i = 0; i < saved.length; i++) {
      Node value = state.value(i);
      if (value.isConstant()) {
        constantRegisters.add(state.registers().get(i));
        constants.add(value.constant());
      } else {
        saved[count] = state.registers().get(i);
        lengths[count++] = value.op() == Op.JOIN ? value.arity() : 1;
      }
    }
    registers = Arrays.copyOf(saved, count);
  }

  /** The words that the code must save, in order. */
  static List<Node> savedWords(FrameState state) {
    List<Node> words = new ArrayList<>();
    words.add(state.fuel());
    for (int i = 0; i < state.registers().size(); i++) {
      Node value = state.value(i);
      if (value.op() == Op.JOIN) {
        words.addAll(value.inputs());
      } else if (!value.isConstant()) {
        words.add(value);
      }
    }
    return words;
  }

  /** The statement at which the run goes on. */
  public int statement() {
    return statement;
  }

  public SideExit.Cause cause() {
    return cause;
  }

  public Optional<ValueProfile> guess() {
    return guess;
  }

  /** Brings the slots up to date, and returns the fuel that is left. */
  public int restore(long[] saved, Registers slots) {
    int next = 1;
    for (int i = 0; i < registers.length; i++) {
      if (lengths[i] == 1) {
        slots.setWord(registers[i], saved[next]);
      } else {
        long middle = saved[next + 1];
        slots.setWords(
            registers[i], saved[next], middle, lengths[i] > 2 ? saved[next + 2] : middle >> 63);
      }
      next += lengths[i];
    }
    for (int i = 0; i < constants.size(); i++) {
      slots.set(constantRegisters.get(i), constants.get(i));
    }
    return (int) saved[0];
  }
}
