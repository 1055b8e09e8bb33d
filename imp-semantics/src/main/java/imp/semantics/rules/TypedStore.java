package imp.semantics.rules;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Type;
import imp.semantics.run.Rational;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * The store of Klein's typed language, section 3.1, where a value is an integer or a real. No rule
 * mixes the two, so a run that tries to gets stuck.
 */
final class TypedStore extends Store {
  /** Klein's {@code Iv} and {@code Rv}. */
  private record Value(Type type, Rational number) {
    static Value of(BigInteger integer) {
      return new Value(Type.INT, new Rational(integer, BigInteger.ONE));
    }
  }

  private final Map<String, Rational> reals = new HashMap<>();

  TypedStore(Request request, Set<String> declaredReal) {
    super(request);
    declaredReal.forEach(name -> reals.put(name, Rational.ZERO));
    reals.putAll(request.initial().reals());
  }

  @Override
  public State state() {
    return new State(super.state().nonZero(), reals);
  }

  @Override
  public void set(String name, BigInteger value) {
    reals.remove(name);
    super.set(name, value);
  }

  @Override
  void assign(Com.Assign c) {
    Value value = taval(c.value());
    set(c.name(), value.type() == Type.INT ? value.number().numerator() : BigInteger.ZERO);
    if (value.type() == Type.REAL) {
      reals.put(c.name(), value.number());
    }
  }

  @Override
  void print(Com.Print c) {
    Value value = taval(c.value());
    print(
        value.type() == Type.INT
            ? value.number().numerator().toString()
            : value.number().toString(),
        c.at());
  }

  @Override
  int compare(Bexp.Compare b) {
    Value left = taval(b.left());
    Value right = taval(b.right());
    stuckUnless(left.type() == right.type(), b.at());
    return arithmetic()
        .compare(
            left.number().numerator().multiply(right.number().denominator()),
            right.number().numerator().multiply(left.number().denominator()),
            b.at());
  }

  private Value taval(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      return Value.of(a.value());
    } else if (expression instanceof Aexp.Real a) {
      return new Value(Type.REAL, Rational.of(a.value()));
    } else if (expression instanceof Aexp.Var a) {
      Rational real = reals.get(a.name());
      return real == null ? Value.of(get(a.name())) : new Value(Type.REAL, real);
    } else if (expression instanceof Aexp.Neg a) {
      Value operand = taval(a.operand());
      return apply(new Value(operand.type(), Rational.ZERO), Operator.SUB, operand, a.at());
    }
    Aexp.Chain chain = (Aexp.Chain) expression;
    Value value = taval(chain.first());
    for (Aexp.Link link : chain.links()) {
      value = apply(value, link.operator(), taval(link.operand()), link.at());
    }
    return value;
  }

  private Value apply(Value left, Operator operator, Value right, int at) {
    stuckUnless(left.type() == right.type() && left.type().has(operator), at);
    Rational a = left.number();
    Rational b = right.number();
    return left.type() == Type.INT
        ? Value.of(arithmetic().apply(a.numerator(), operator, b.numerator(), at))
        : new Value(Type.REAL, real(a, operator, b, at));
  }

  /** The size limit holds for the numerator and the denominator, before they are reduced. */
  private Rational real(Rational a, Operator operator, Rational b, int at) {
    BinaryOperator<BigInteger> times = (x, y) -> arithmetic().apply(x, Operator.MUL, y, at);
    if (operator.isAdditive()) {
      return new Rational(
          arithmetic()
              .apply(
                  times.apply(a.numerator(), b.denominator()),
                  operator,
                  times.apply(b.numerator(), a.denominator()),
                  at),
          times.apply(a.denominator(), b.denominator()));
    } else if (operator == Operator.MUL) {
      return new Rational(
          times.apply(a.numerator(), b.numerator()), times.apply(a.denominator(), b.denominator()));
    } else if (b.numerator().signum() == 0) {
      throw new Stop(Reason.Fault.ZERO_DIVISOR, at);
    }
    return new Rational(
        times.apply(a.numerator(), b.denominator()), times.apply(a.denominator(), b.numerator()));
  }

  private static void stuckUnless(boolean ruleApplies, int at) {
    if (!ruleApplies) {
      throw new Stop(Reason.Fault.STUCK, at);
    }
  }
}
