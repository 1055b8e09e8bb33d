package imp.func.tree;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;

/** An expression of FUNC. */
public sealed interface Term extends Phrase {
  /** Has a method for each kind of expression. */
  interface Visitor<R> {
    R number(Num e);

    R truth(Bool e);

    R name(Name e);

    R arithmetic(Arithmetic e);

    R comparison(Comparison e);

    R pair(Pair e);

    R conditional(If e);

    R lambda(Lambda e);

    R application(Apply e);

    R let(Let e);
  }

  <R> R accept(Visitor<R> visitor);

  /** An integer. */
  record Num(BigInteger value, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.number(this);
    }
  }

  /** {@code true} or {@code false}. */
  record Bool(boolean value, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.truth(this);
    }
  }

  /** A variable, or a predefined function. */
  record Name(String name, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /** An operation on integers. Its position is the operator's. */
  record Arithmetic(Term left, Operator operator, Term right, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arithmetic(this);
    }
  }

  /** A comparison of integers. Its position is the relation's. */
  record Comparison(Term left, Relation relation, Term right, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.comparison(this);
    }
  }

  /** {@code first, second}. */
  record Pair(Term first, Term second, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.pair(this);
    }
  }

  /** {@code if condition then ifTrue else ifFalse}. */
  record If(Term condition, Term ifTrue, Term ifFalse, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** {@code %parameter. body}. */
  record Lambda(String parameter, Term body, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.lambda(this);
    }
  }

  /** {@code function argument}. Its position is where the function begins. */
  record Apply(Term function, Term argument, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.application(this);
    }
  }

  /** {@code let declaration in body}. */
  record Let(Declaration declaration, Term body, int at) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }
  }
}
