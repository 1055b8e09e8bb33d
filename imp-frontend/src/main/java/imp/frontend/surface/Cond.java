package imp.frontend.surface;

import imp.frontend.core.Bexp.Connective;
import imp.frontend.core.Relation;
import java.util.ArrayList;
import java.util.List;

/** A condition of the surface tree. Parentheses leave no node. */
public sealed interface Cond {
  /** The position of the constant, keyword or relation. A connective has its first operand's. */
  int at();

  /** {@code true} or {@code false}. */
  record Bool(boolean value, int at) implements Cond {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** {@code left < right}, or the same with another relation. */
  record Compare(Exp left, Relation relation, Exp right, int at) implements Cond {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.comparison(this);
    }
  }

  /** {@code not operand}. */
  record Not(Cond operand, int at) implements Cond {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.negation(this);
    }
  }

  /** Two or more conditions joined by {@code and}, or by {@code or}. */
  record Junction(Connective connective, List<Cond> operands) implements Cond {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.junction(this);
    }

    @Override
    public int at() {
      return operands.get(0).at();
    }
  }

  /** {@code premise ==> conclusion}. It occurs only in annotations. */
  record Implies(Cond premise, Cond conclusion) implements Cond {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.implication(this);
    }

    @Override
    public int at() {
      return premise.at();
    }
  }

  /** {@code forall name. body} or {@code exists name. body}. It occurs only in annotations. */
  record Quantified(boolean isUniversal, String name, Cond body, int at) implements Cond {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantified(this);
    }
  }

  /** Joins one or more conditions. {@code (a and b) and c} becomes one junction of three. */
  static Cond junction(Connective connective, List<Cond> operands) {
    if (operands.size() == 1) {
      return operands.get(0);
    }
    List<Cond> flat = new ArrayList<>();
    for (Cond operand : operands) {
      if (operand instanceof Junction inner && inner.connective() == connective) {
        flat.addAll(inner.operands());
      } else {
        flat.add(operand);
      }
    }
    return new Junction(connective, List.copyOf(flat));
  }

  /** A function on conditions, by cases. The compiler checks that no case is missing. */
  interface Visitor<R> {
    R constant(Bool c);

    R comparison(Compare c);

    R negation(Not c);

    R junction(Junction c);

    R implication(Implies c);

    R quantified(Quantified c);
  }

  <R> R accept(Visitor<R> visitor);
}
