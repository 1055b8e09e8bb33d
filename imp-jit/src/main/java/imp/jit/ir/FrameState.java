package imp.jit.ir;

import java.util.ArrayList;
import java.util.List;

/**
 * What the machine needs in order to go on at a statement: the fuel that is left, and the value of
 * each variable whose slot is out of date.
 */
public final class FrameState {
  private final int statement;
  private final List<Integer> registers;
  private final List<Node> values;

  /** The values are the fuel, and then one for each register. */
  public FrameState(int statement, List<Integer> registers, List<Node> values) {
    this.statement = statement;
    this.registers = registers;
    this.values = values;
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

  /** The fuel, and then the words of each value, lowest first. */
  public List<Node> words() {
    List<Node> words = new ArrayList<>();
    words.add(fuel());
    for (int i = 0; i < registers.size(); i++) {
      if (value(i).op() == Op.JOIN) {
        words.addAll(value(i).inputs());
      } else {
        words.add(value(i));
      }
    }
    return words;
  }
}
