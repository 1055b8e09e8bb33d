package imp.jit.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the machine needs in order to go on at a statement: the fuel that is left, and the value of
 * each variable whose slot is out of date.
 */
public final class FrameState {
  /**
   * Stands for a register. Its value is the number of tail calls whose frames come before this one.
   */
  public static final int TAIL_CALLS = -3;

  /**
   * Stands for a register. Its bytes are the sites of the last of those calls, the last one lowest.
   */
  public static final int TAIL_SITES = -4;

  private final int statement;
  private final List<Integer> registers;
  private final List<Node> values;

  private final Optional<FrameState> caller;

  /**
   * The values are the fuel, and then one for each register. In an inlined procedure, the caller
   * has a state too, which is at its call.
   */
  public FrameState(
      int statement, List<Integer> registers, List<Node> values, Optional<FrameState> caller) {
    this.statement = statement;
    this.registers = registers;
    this.values = values;
    this.caller = caller;
  }

  public Optional<FrameState> caller() {
    return caller;
  }

  public int statement() {
    return statement;
  }

  public List<Integer> registers() {
    return registers;
  }

  public Node fuel() {
    return values.get(0).current();
  }

  /** The value of the register at this index of {@link #registers}. */
  public Node value(int index) {
    return values.get(index + 1).current();
  }

  /** Whether this has the same callers and fuel as the other state, and each of its values. */
  public boolean includes(FrameState other) {
    if (other == this) {
      return true;
    } else if (!caller.equals(other.caller) || fuel() != other.fuel()) {
      return false;
    }
    int found = 0;
    for (int i = 0; i < registers.size() && found < other.registers.size(); i++) {
      found += value(i) == other.value(found) ? 1 : 0;
    }
    return found == other.registers.size();
  }

  /** The fuel, and then the words or the box of each value, those of the callers too. */
  public List<Node> words() {
    List<Node> words = new ArrayList<>();
    words.add(fuel());
    addWords(words);
    return words;
  }

  private void addWords(List<Node> words) {
    for (int i = 0; i < registers.size(); i++) {
      if (value(i).op() == Op.JOIN) {
        words.addAll(value(i).inputs());
      } else {
        words.add(value(i));
      }
    }
    if (caller.isPresent()) {
      caller.get().addWords(words);
    }
  }
}
