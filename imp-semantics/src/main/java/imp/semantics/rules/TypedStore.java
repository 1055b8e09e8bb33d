package imp.semantics.rules;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Type;
import imp.semantics.run.Rational;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.Stop;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.Set;

/**
 * The store of Klein's typed language, section 3.1, where a value is an integer or a real. No rule
 * mixes the two, so a run that tries to gets stuck.
 */
final class TypedStore extends Store {
  /** Klein's {@code Iv} and {@code Rv}. */
  private record Typed(Type type, Rational number) {
    static Typed of(BigInteger integer) {
      return new Typed(Type.INT, new Rational(integer, BigInteger.ONE));
    }
  }

  private final TypedEvaluation typedEvaluation = new TypedEvaluation();

  TypedStore(Request request, Set<String> declaredReal) {
    super(request);
    declaredReal.forEach(name -> memory().reals().putIfAbsent(name, Rational.ZERO));
  }

  @Override
  public void set(String name, Value value) {
    memory().reals().remove(name);
    super.set(name, value);
  }

  @Override
  void assign(Com.Assign c) {
    Typed value = taval(c.value());
    set(c.name(), value.type() == Type.INT ? Value.of(value.number().numerator()) : Value.ZERO);
    if (value.type() == Type.REAL) {
      memory().reals().put(c.name(), value.number());
    }
  }

  @Override
  void print(Com.Print c) {
    Typed value = taval(c.value());
    print(
        value.type() == Type.INT
            ? value.number().numerator().toString()
            : value.number().toString(),
        c.at());
  }

  @Override
  boolean holds(Bexp.Compare b) {
    Typed left = taval(b.left());
    Typed right = taval(b.right());
    stuckUnless(left.type() == right.type(), b.at());
    return b.relation()
        .holds(
            arithmetic()
                .compare(
                    left.number().numerator().multiply(right.number().denominator()),
                    right.number().numerator().multiply(left.number().denominator()),
                    b.at()));
  }

  private Typed taval(Aexp expression) {
    return expression.accept(typedEvaluation);
  }

  /** The rules of Klein's {@code taval}. */
  private final class TypedEvaluation implements Aexp.Visitor<Typed> {
    @Override
    public Typed number(Aexp.Num a) {
      return Typed.of(a.value());
    }

    @Override
    public Typed real(Aexp.Real a) {
      return new Typed(Type.REAL, Rational.of(a.value()));
    }

    @Override
    public Typed variable(Aexp.Var a) {
      Rational real = memory().reals().get(a.name());
      return real == null
          ? Typed.of(Arithmetic.integer(value(a.name()), a.at()))
          : new Typed(Type.REAL, real);
    }

    @Override
    public Typed negation(Aexp.Neg a) {
      Typed operand = taval(a.operand());
      return apply(new Typed(operand.type(), Rational.ZERO), Operator.SUB, operand, a.at());
    }

    @Override
    public Typed chain(Aexp.Chain a) {
      Typed value = taval(a.first());
      for (Aexp.Link link : a.links()) {
        value = apply(value, link.operator(), taval(link.operand()), link.at());
      }
      return value;
    }

    @Override
    public Typed load(Aexp.Load a) {
      throw new Stop(Reason.Fault.STUCK, a.at());
    }

    @Override
    public Typed length(Aexp.Length a) {
      throw new Stop(Reason.Fault.STUCK, a.at());
    }
  }

  private Typed apply(Typed left, Operator operator, Typed right, int at) {
    stuckUnless(left.type() == right.type() && left.type().has(operator), at);
    Rational a = left.number();
    Rational b = right.number();
    return left.type() == Type.INT
        ? Typed.of(arithmetic().apply(a.numerator(), operator, b.numerator(), at))
        : new Typed(Type.REAL, arithmetic().applyToReals(a, operator, b, at));
  }

  private static void stuckUnless(boolean ruleApplies, int at) {
    if (!ruleApplies) {
      throw new Stop(Reason.Fault.STUCK, at);
    }
  }
}
