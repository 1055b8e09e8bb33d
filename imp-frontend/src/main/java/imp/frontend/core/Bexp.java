package imp.frontend.core;

import java.util.ArrayList;
import java.util.List;

/** A condition. */
public sealed interface Bexp {
  /**
   * The position of the constant, of the comparison's operator, or of the first of these inside.
   */
  int at();

  /** {@code true} or {@code false}. */
  record Bool(boolean value, int at) implements Bexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** A comparison. The left side is evaluated first. */
  record Compare(Aexp left, Relation relation, Aexp right, int at) implements Bexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.comparison(this);
    }
  }

  /** Negation. */
  record Not(Bexp operand, int at) implements Bexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.negation(this);
    }
  }

  /** Two or more conditions joined by one connective, evaluated until one decides the whole. */
  record Junction(Connective connective, List<Bexp> operands) implements Bexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.junction(this);
    }

    @Override
    public int at() {
      return operands.get(0).at();
    }
  }

  /** {@code premise ==> conclusion}. It occurs only in {@link Annotations}. */
  record Implies(Bexp premise, Bexp conclusion) implements Bexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.implication(this);
    }

    /** What to throw in a walk that is never given annotations. */
    public IllegalStateException unexpected() {
      return new IllegalStateException("an implication outside an annotation");
    }

    @Override
    public int at() {
      return premise.at();
    }
  }

  /**
   * {@code forall name. body} or {@code exists name. body}. It occurs only in {@link Annotations}.
   */
  record Quantified(boolean isUniversal, String name, Bexp body, int at) implements Bexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantified(this);
    }

    /** What to throw in a walk that is never given annotations. */
    public IllegalStateException unexpected() {
      return new IllegalStateException("a quantifier outside an annotation");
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

  /** Joins one or more conditions, keeping junctions of one connective flat. */
  static Bexp junction(Connective connective, List<Bexp> operands) {
    List<Bexp> flat = new ArrayList<>();
    for (Bexp operand : operands) {
      if (operand instanceof Junction inner && inner.connective() == connective) {
        flat.addAll(inner.operands());
      } else {
        flat.add(operand);
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Junction(connective, List.copyOf(flat));
  }

  /** Whether this is the constant with that value. */
  default boolean is(boolean value) {
    return this instanceof Bool constant && constant.value() == value;
  }

  /** The negation, which undoes one that is there. */
  static Bexp not(Bexp condition) {
    return condition instanceof Not not ? not.operand() : new Not(condition, condition.at());
  }

  /** A function on conditions, by cases. The compiler checks that no case is missing. */
  interface Visitor<R> {
    R constant(Bool b);

    R comparison(Compare b);

    R negation(Not b);

    R junction(Junction b);

    R implication(Implies b);

    R quantified(Quantified b);
  }

  <R> R accept(Visitor<R> visitor);
}
