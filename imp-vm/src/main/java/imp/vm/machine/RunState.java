package imp.vm.machine;

import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import imp.semantics.value.Value;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.heap.Heap;
import imp.vm.heap.InputObjects;
import imp.vm.number.Registers;
import imp.vm.number.WideProducts;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The state of one run, as the interpreter and generated code share it. */
public final class RunState {
  private final RegisterCode flow;
  private final RunEnvironment environment;
  private final Registers registers;
  private final WideProducts products;
  private final CallStack stack;
  private final Heap heap;
  private final Map<String, Value> inputObjects;
  private final int slice;
  private final int maxBits;

  /**
   * Fuel is handed out a slice at a time. Fast code only counts down this {@code budget}, so that
   * one test for each turn of a loop serves both the fuel limit and the clock.
   */
  private int budget;

  private long reserve;

  RunState(RegisterCode flow, Request request, int slice) {
    this.flow = flow;
    this.slice = slice;
    this.maxBits = request.limits().maxBits();
    this.products = new WideProducts(request.limits().maxBits());
    this.environment = new RunEnvironment(request);
    this.registers =
        new Registers(flow.topLevel().endRegister(), request.limits().maxBits(), environment);
    this.stack = new CallStack(flow, registers, request.limits().maxDepth());
    this.heap = new Heap(environment, request.limits().maxCells());
    this.inputObjects =
        request.initial().objects().isEmpty()
            ? Map.of()
            : InputObjects.copy(request.initial().objects(), request.limits().maxCells());
    for (Map.Entry<String, Value> input : inputObjects.entrySet()) {
      Expr.Var variable = flow.variables().get(input.getKey());
      if (variable != null) {
        registers.unbox(variable.register(), input.getValue());
      }
    }
    this.reserve = request.limits().fuel();
    for (Expr.Const constant : flow.constants()) {
      registers.set(constant.register(), constant.value());
    }
    for (Map.Entry<String, BigInteger> input : request.initial().nonZero().entrySet()) {
      Expr.Var variable = flow.variables().get(input.getKey());
      if (variable != null) {
        registers.set(variable.register(), input.getValue());
      }
    }
    refill();
  }

  public RegisterCode code() {
    return flow;
  }

  public Registers registers() {
    return registers;
  }

  public CallStack stack() {
    return stack;
  }

  public Heap heap() {
    return heap;
  }

  public long[] words() {
    return registers.words();
  }

  public int budget() {
    return budget;
  }

  public WideProducts products() {
    return products;
  }

  public void setBudget(int budget) {
    this.budget = budget;
  }

  public long fuelLeft() {
    return reserve + budget;
  }

  /** Pays for the turns that compiled code has made. They do not bring the next pulse nearer. */
  public void spend(int turns) {
    budget -= (int) Math.max(0, turns - reserve);
    reserve = Math.max(0, reserve - turns);
  }

  public int maxBits() {
    return maxBits;
  }

  public boolean choose() {
    return environment.choose();
  }

  /**
   * Prints the string of a statement, unless the run is due to stop. Returns whether it printed.
   */
  public boolean printText(int index) {
    return environment.tryPrint(((Statement.PrintText) flow.get(index)).text());
  }

  int slice() {
    return slice;
  }

  public RunEnvironment environment() {
    return environment;
  }

  /**
   * Pays for one turn of the loop, or for the call, at {@code at}. Returns whether that began a new
   * slice.
   */
  boolean spendFuel(int at) {
    boolean sliceEnded = budget == 0;
    if (sliceEnded) {
      if (reserve == 0) {
        throw new Stop(Reason.Limit.FUEL, at);
      }
      environment.poll(at);
      refill();
    }
    budget--;
    return sliceEnded;
  }

  /** The initial state, updated with the program's variables. */
  State snapshot(State initial) {
    Map<String, BigInteger> values = new HashMap<>(initial.nonZero());
    Map<String, Value> objects = new HashMap<>(inputObjects);
    for (Map.Entry<String, Expr.Var> variable : flow.variables().entrySet()) {
      int slot = variable.getValue().register();
      if (registers.isInteger(slot)) {
        values.put(variable.getKey(), registers.get(slot));
        objects.remove(variable.getKey());
      } else {
        objects.put(variable.getKey(), (Value) registers.box(slot));
        values.remove(variable.getKey());
      }
    }
    return new State(values, Map.of(), objects);
  }

  List<String> everWide() {
    return flow.variables().entrySet().stream()
        .filter(variable -> registers.wasEverWide(variable.getValue().register()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void refill() {
    budget = (int) Math.min(slice, reserve);
    reserve -= budget;
  }
}
