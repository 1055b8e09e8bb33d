package imp.frontend.surface;

import imp.frontend.core.Operator;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** An expression of the surface tree. Parentheses leave no node. */
public sealed interface Exp {
  /** The position of the expression's first operand or sign, or of the bracket before an index. */
  int at();

  /** An integer literal, which may be negative. */
  record Num(BigInteger value, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.number(this);
    }
  }

  /** A literal with a decimal point. */
  record Real(BigDecimal value, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.real(this);
    }
  }

  /** The value of a variable. */
  record Var(String name, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.variable(this);
    }
  }

  /**
   * {@code old(name)}, the value that a variable had at the start. It occurs only in annotations.
   */
  record Old(String name, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.old(this);
    }
  }

  /** Unary minus. */
  record Neg(Exp operand, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.minus(this);
    }
  }

  /**
   * Binary operations, applied from left to right whatever their precedence: {@code (a + b) * c} is
   * {@code a}, {@code + b}, {@code * c}. They are a list so that no walk recurses along a long sum.
   * There is at least one link, and {@code first} is never itself a chain.
   */
  record Chain(Exp first, List<Link> links) implements Exp {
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
  record Link(Operator operator, Exp operand, int at) {}

  /** {@code array[index]}, with the position of the bracket. */
  record Index(Exp array, Exp index, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.index(this);
    }
  }

  /** {@code *pointer}. */
  record Dereference(Exp pointer, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.dereference(this);
    }
  }

  /** {@code name(arguments)}: a procedure of the file, or else a {@link Builtin}. */
  record Call(String name, List<Exp> arguments, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** {@code [elements]}. */
  record ArrayLiteral(List<Exp> elements, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arrayLiteral(this);
    }
  }

  /** {@code ++place} or {@code place++}, or the same with {@code --}. */
  record Step(Exp place, Operator operator, boolean isPrefix, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.step(this);
    }
  }

  /** A condition as a value, which is 1 or 0. */
  record Truth(Cond condition, int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.truth(this);
    }
  }

  /** {@code read()}. */
  record Input(int at) implements Exp {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.input(this);
    }
  }

  static Num number(int value, int at) {
    return new Num(BigInteger.valueOf(value), at);
  }

  /** A function on expressions, by cases. The compiler checks that no case is missing. */
  interface Visitor<R> {
    R number(Num e);

    R real(Real e);

    R variable(Var e);

    R old(Old e);

    R minus(Neg e);

    R chain(Chain e);

    R index(Index e);

    R dereference(Dereference e);

    R call(Call e);

    R arrayLiteral(ArrayLiteral e);

    R step(Step e);

    R truth(Truth e);

    R input(Input e);
  }

  <R> R accept(Visitor<R> visitor);
}
