package imp.semantics.rules;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import imp.semantics.value.Value;
import imp.semantics.value.ValueText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The state of one run on a reference engine, with the meaning of expressions and of the atomic
 * commands, on which all styles of semantics agree.
 */
public sealed class Store permits TypedStore {

  private final RunEnvironment environment;
  private final Arithmetic arithmetic;
  private final Evaluation evaluation = new Evaluation();
  private final ArrayOperations arrays;
  private final int maxDepth;
  private Memory memory;
  private long fuel;

  /** What the latest {@code return} gave. */
  private List<Value> results = List.of();

  public Store(Request request) {
    memory = new Memory(request.initial());
    arrays = new ArrayOperations(request.limits().maxCells());
    maxDepth = request.limits().maxDepth();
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
            return stopped(stop);
          }
        });
  }

  /** The outcome of a run that stops now. */
  public Outcome stopped(Stop stop) {
    return stop.outcome(state(), memory.calls());
  }

  /** The memory itself, which changes as the run goes on. */
  public Memory memory() {
    return memory;
  }

  /** Goes on from a copy of this memory. */
  public void restore(Memory saved) {
    memory = saved.copy();
  }

  public long fuel() {
    return fuel;
  }

  /** The top-level variables. Their arrays are not copied, and change if the run goes on. */
  public State state() {
    return memory.state();
  }

  public RunEnvironment environment() {
    return environment;
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  public ArrayOperations arrays() {
    return arrays;
  }

  /** The value of a variable, as the innermost call sees it. */
  public Value value(String name) {
    return memory.get(name);
  }

  public void set(String name, Value value) {
    memory.set(name, value);
  }

  /**
   * Pushes an operand of the stack machine. They are kept here, and not in its {@link
   * Continuation}, as a search must copy and compare them together with the arrays that they share.
   */
  public void push(Value value) {
    memory.push(value);
  }

  public Value pop() {
    return memory.pop();
  }

  /** Pops several operands, and lists them in the order in which they were pushed. */
  public List<Value> pop(int count) {
    List<Value> values = new ArrayList<>();
    while (values.size() < count) {
      values.add(pop());
    }
    Collections.reverse(values);
    return values;
  }

  /** The operands of the innermost call, with the top first. */
  public List<Value> operands() {
    return memory.operands();
  }

  /**
   * Begins the call at {@code at}: spends fuel, tests the depth, and binds the parameters in a new
   * frame.
   */
  public void enter(Signature callee, List<Value> arguments, int at) {
    spendFuel(at);
    if (memory.depth() == maxDepth) {
      throw new Stop(Reason.Limit.DEPTH, at);
    }
    bind(callee, arguments, at);
  }

  /**
   * Makes the tail call at {@code at}. Its frame takes the place of the innermost one, and keeps
   * that call's position.
   */
  public void replace(Signature callee, List<Value> arguments, int at) {
    spendFuel(at);
    int site = memory.innermost().call().at();
    leave();
    bind(callee, arguments, site);
  }

  private void bind(Signature callee, List<Value> arguments, int at) {
    memory.pushFrame(callee, at);
    for (int i = 0; i < arguments.size(); i++) {
      set(callee.parameters().get(i), arguments.get(i));
    }
  }

  /** Drops the frame of the innermost call, with its operands. */
  public void leave() {
    memory.popFrame();
  }

  /** How many calls are active. */
  public int depth() {
    return memory.depth();
  }

  /** The variables of the innermost call, if there is one. */
  public Optional<Locals> locals() {
    return depth() == 0
        ? Optional.empty()
        : Optional.of(new Locals(memory.innermost().signature(), memory.innermost().variables()));
  }

  /** Pays for one call, or one return to the head of a loop, at {@code at}. */
  public void spendFuel(int at) {
    if (fuel == 0) {
      throw new Stop(Reason.Limit.FUEL, at);
    }
    fuel--;
    environment.poll(at);
  }

  Value aval(Aexp expression) {
    return expression.accept(evaluation);
  }

  boolean bval(Bexp condition) {
    return condition.accept(evaluation);
  }

  boolean holds(Bexp.Compare b) {
    return arithmetic.holds(aval(b.left()), b.relation(), aval(b.right()), b.at());
  }

  void newArray(Com.NewArray c) {
    set(
        c.name(),
        c.size().map(size -> arrays.create(aval(size), c.at())).orElseGet(arrays::createOpen));
  }

  void store(Com.Store c) {
    arrays.store(aval(c.array()), aval(c.index()), aval(c.value()), c.at());
  }

  void beginCall(Com.Call c, Procedure callee) {
    enter(callee.signature(), avals(c.arguments()), c.at());
  }

  void setResults(Com.Return c) {
    results = avals(c.values());
  }

  /**
   * Goes back to the caller after the body has ended, and tells how the call ends. The results are
   * zeros if there was no {@code return}, and a {@code halt} gives none.
   */
  Completion endCall(Com.Call c, Completion body) {
    leave();
    if (body == Completion.HALT) {
      return body;
    }
    for (int i = 0; i < c.targets().size(); i++) {
      set(c.targets().get(i), body == Completion.RETURN ? results.get(i) : Value.ZERO);
    }
    return Completion.NORMAL;
  }

  private List<Value> avals(List<Aexp> expressions) {
    List<Value> values = new ArrayList<>(expressions.size());
    for (Aexp expression : expressions) {
      values.add(aval(expression));
    }
    return values;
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
    set(c.name(), Value.of(environment.read(c.at())));
  }

  void print(Com.Print c) {
    print(ValueText.of(aval(c.value())), c.at());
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
  private final class Evaluation implements Aexp.Visitor<Value>, Bexp.Visitor<Boolean> {
    @Override
    public Value number(Aexp.Num a) {
      return Value.of(a.value());
    }

    @Override
    public Value real(Aexp.Real a) {
      throw a.unexpected();
    }

    @Override
    public Value variable(Aexp.Var a) {
      return value(a.name());
    }

    @Override
    public Value negation(Aexp.Neg a) {
      return arithmetic.negate(aval(a.operand()), a.at());
    }

    @Override
    public Value chain(Aexp.Chain a) {
      Value value = aval(a.first());
      for (Aexp.Link link : a.links()) {
        value = arithmetic.apply(value, link.operator(), aval(link.operand()), link.at());
      }
      return value;
    }

    @Override
    public Value load(Aexp.Load a) {
      return arrays.load(aval(a.array()), aval(a.index()), a.at());
    }

    @Override
    public Value length(Aexp.Length a) {
      return arrays.length(aval(a.array()), a.at());
    }

    @Override
    public Boolean constant(Bexp.Bool b) {
      return b.value();
    }

    @Override
    public Boolean comparison(Bexp.Compare b) {
      return holds(b);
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
