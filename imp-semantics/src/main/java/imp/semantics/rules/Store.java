package imp.semantics.rules;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The state of one run on a reference engine, with the meaning of expressions and of the atomic
 * commands, on which all styles of semantics agree.
 */
public sealed class Store permits TypedStore {
  private final Map<String, BigInteger> values;
  private final RunEnvironment environment;
  private final Arithmetic arithmetic;
  private final Evaluation evaluation = new Evaluation();
  private long fuel;

  public Store(Request request) {
    values = new HashMap<>(request.initial().nonZero());
    environment = new RunEnvironment(request);
    arithmetic = new Arithmetic(environment, request.limits().maxBits());
    fuel = request.limits().fuel();
  }

  /** Lets a semantics work on the store, and reports how that ended. */
  public Outcome run(Consumer<Store> semantics) {
    return DeepStack.call(
        () -> {
          try {
            semantics.accept(this);
            return new Outcome.Terminated(state());
          } catch (Stop stop) {
            return stop.outcome(state());
          }
        });
  }

  /** A quick test that fails for most states that are not the current one. */
  public boolean mayBe(State state) {
    return values.entrySet().stream()
        .allMatch(value -> value.getValue().equals(state.get(value.getKey())));
  }

  public long fuel() {
    return fuel;
  }

  public State state() {
    return new State(values);
  }

  public RunEnvironment environment() {
    return environment;
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  public BigInteger get(String name) {
    return values.getOrDefault(name, BigInteger.ZERO);
  }

  public void set(String name, BigInteger value) {
    values.put(name, value);
  }

  /** Pays for one return to the head of the loop at {@code at}. */
  public void spendFuel(int at) {
    if (fuel == 0) {
      throw new Stop(Reason.Limit.FUEL, at);
    }
    fuel--;
    environment.poll(at);
  }

  BigInteger aval(Aexp expression) {
    return expression.accept(evaluation);
  }

  boolean bval(Bexp condition) {
    return condition.accept(evaluation);
  }

  int compare(Bexp.Compare b) {
    return arithmetic.compare(aval(b.left()), aval(b.right()), b.at());
  }

  void assign(Com.Assign c) {
    set(c.name(), aval(c.value()));
  }

  void check(Com.Assert c) {
    if (!bval(c.condition())) {
      throw new Stop(Reason.Fault.ASSERTION_FAILED, c.at());
    }
  }

  void read(Com.Read c) {
    set(c.name(), environment.read(c.at()));
  }

  void print(Com.Print c) {
    print(aval(c.value()).toString(), c.at());
  }

  /** Writes a line. Output can be slow, so the run may stop before it. */
  public void print(String line, int at) {
    environment.poll(at);
    environment.print(line);
  }

  /** The index of the option taken among {@code count}: each but the last may be passed over. */
  int choose(int count) {
    int index = 0;
    while (index < count - 1 && environment.choose()) {
      index++;
    }
    return index;
  }

  /** The equations of Klein's {@code aval} and {@code bval}. */
  private final class Evaluation implements Aexp.Visitor<BigInteger>, Bexp.Visitor<Boolean> {
    @Override
    public BigInteger number(Aexp.Num a) {
      return a.value();
    }

    @Override
    public BigInteger real(Aexp.Real a) {
      throw a.unexpected();
    }

    @Override
    public BigInteger variable(Aexp.Var a) {
      return get(a.name());
    }

    @Override
    public BigInteger negation(Aexp.Neg a) {
      return arithmetic.negate(aval(a.operand()), a.at());
    }

    @Override
    public BigInteger chain(Aexp.Chain a) {
      BigInteger value = aval(a.first());
      for (Aexp.Link link : a.links()) {
        value = arithmetic.apply(value, link.operator(), aval(link.operand()), link.at());
      }
      return value;
    }

    @Override
    public Boolean constant(Bexp.Bool b) {
      return b.value();
    }

    @Override
    public Boolean comparison(Bexp.Compare b) {
      return b.relation().holds(compare(b));
    }

    @Override
    public Boolean negation(Bexp.Not b) {
      return !bval(b.operand());
    }

    @Override
    public Boolean junction(Bexp.Junction b) {
      boolean decider = b.connective().decider();
      for (Bexp operand : b.operands()) {
        if (bval(operand) == decider) {
          return decider;
        }
      }
      return !decider;
    }

    @Override
    public Boolean implication(Bexp.Implies b) {
      throw b.unexpected();
    }

    @Override
    public Boolean quantified(Bexp.Quantified b) {
      throw b.unexpected();
    }
  }
}
