package imp.frontend.tree;

import java.util.List;

/** A condition. */
public sealed interface Bexp {
  /**
   * The position of the constant, of the comparison's operator, or of the first of these inside.
   */
  int at();

  /** {@code true} or {@code false}. */
  record Bool(boolean value, int at) implements Bexp {}

  /** A comparison. The left side is evaluated first. */
  record Compare(Aexp left, Relation relation, Aexp right, int at) implements Bexp {}

  /** Negation. */
  record Not(Bexp operand, int at) implements Bexp {}

  /** Two or more conditions joined by one connective, evaluated until one decides the whole. */
  record Junction(Connective connective, List<Bexp> operands) implements Bexp {
    @Override
    public int at() {
      return operands.get(0).at();
    }
  }

  /** The words that join conditions. */
  enum Connective {
    AND,
    OR;

    /** The value that, in any operand, is the value of the whole. */
    public boolean decider() {
      return this == OR;
    }
  }

  /** Joins one or more conditions. */
  static Bexp junction(Connective connective, List<Bexp> operands) {
    return operands.size() == 1 ? operands.get(0) : new Junction(connective, List.copyOf(operands));
  }
}
