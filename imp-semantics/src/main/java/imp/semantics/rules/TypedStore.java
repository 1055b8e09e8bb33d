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
  private final TypedEvaluation typedEvaluation = new TypedEvaluation();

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
    return expression.accept(typedEvaluation);
  }

  /** The rules of Klein's {@code taval}. */
  private final class TypedEvaluation implements Aexp.Visitor<Value> {
    @Override
    public Value number(Aexp.Num a) {
      return Value.of(a.value());
    }

    @Override
    public Value real(Aexp.Real a) {
      return new Value(Type.REAL, Rational.of(a.value()));
    }

    @Override
    public Value variable(Aexp.Var a) {
      Rational real = reals.get(a.name());
      return real == null ? Value.of(get(a.name())) : new Value(Type.REAL, real);
    }

    @Override
    public Value negation(Aexp.Neg a) {
      Value operand = taval(a.operand());
      return apply(new Value(operand.type(), Rational.ZERO), Operator.SUB, operand, a.at());
    }

    @Override
    public Value chain(Aexp.Chain a) {
      Value value = taval(a.first());
      for (Aexp.Link link : a.links()) {
        value = apply(value, link.operator(), taval(link.operand()), link.at());
      }
      return value;
    }
  }

  private Value apply(Value left, Operator operator, Value right, int at) {
    stuckUnless(left.type() == right.type() && left.type().has(operator), at);
    Rational a = left.number();
    Rational b = right.number();
    return left.type() == Type.INT
        ? Value.of(arithmetic().apply(a.numerator(), operator, b.numerator(), at))
        : new Value(Type.REAL, arithmetic().applyToReals(a, operator, b, at));
  }

  private static void stuckUnless(boolean ruleApplies, int at) {
    if (!ruleApplies) {
      throw new Stop(Reason.Fault.STUCK, at);
    }
  }
}
