package imp.frontend.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** An expression. It has no effect, but it may go wrong. Its value is an integer or an array. */
public sealed interface Aexp {
  /** The position of the expression's first operand or sign, or of the bracket before an index. */
  int at();

  /** An integer literal, which may be negative. */
  record Num(BigInteger value, int at) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.number(this);
    }
  }

  /**
   * A literal with a decimal point. Only the type checker and the small-step semantics take these.
   */
  record Real(BigDecimal value, int at) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.real(this);
    }

    /** What to throw in a walk that is only ever given programs of integers. */
    public IllegalStateException unexpected() {
      return new IllegalStateException("a real literal in a program of integers");
    }
  }

  /** The value of a variable. */
  record Var(String name, int at) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.variable(this);
    }
  }

  /** Unary minus. */
  record Neg(Aexp operand, int at) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.negation(this);
    }
  }

  /**
   * Binary operations, applied from left to right whatever their precedence: {@code (a + b) * c} is
   * {@code a}, {@code + b}, {@code * c}. This is the left spine of the papers' binary tree laid
   * flat, so that no walk recurses along a long sum. {@code first} is never itself a chain.
   */
  record Chain(Aexp first, List<Link> links) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.chain(this);
    }

    @Override
    public int at() {
      return first.at();
    }
  }

  /** One operation of a chain, with its right operand and the position of its operator. */
  record Link(Operator operator, Aexp operand, int at) {}

  /** {@code array[index]}. Both are evaluated, in this order, before either is checked. */
  record Load(Aexp array, Aexp index, int at) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.load(this);
    }
  }

  /** {@code len(array)}. */
  record Length(Aexp array, int at) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.length(this);
    }
  }

  /** The value of a {@link Definition}. It occurs only in {@link Annotations}. */
  record Apply(String function, List<Aexp> arguments, int at) implements Aexp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.application(this);
    }
  }

  /** Applies the links to {@code first}, keeping chains flat. */
  static Aexp chain(Aexp first, List<Link> links) {
    if (links.isEmpty()) {
      return first;
    }
    if (first instanceof Chain chain) {
      List<Link> all = new ArrayList<>(chain.links());
      all.addAll(links);
      return new Chain(chain.first(), List.copyOf(all));
    }
    return new Chain(first, List.copyOf(links));
  }

  static Aexp binary(Aexp left, Operator operator, Aexp right, int at) {
    return chain(left, List.of(new Link(operator, right, at)));
  }

  static Aexp number(long value, int at) {
    return new Num(BigInteger.valueOf(value), at);
  }

  /** A function on expressions, by cases. The compiler checks that no case is missing. */
  interface Visitor<R> {
    R number(Num a);

    R real(Real a);

    R variable(Var a);

    R negation(Neg a);

    R chain(Chain a);

    R load(Load a);

    R length(Length a);

    /** Only a walk that is given annotations has this case. */
    default R application(Apply a) {
      throw new IllegalStateException("a specification function outside an annotation");
    }
  }

  <R> R accept(Visitor<R> visitor);
}
