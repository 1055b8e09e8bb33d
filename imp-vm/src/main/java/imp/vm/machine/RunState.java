package imp.vm.machine;

import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.number.Registers;
import imp.vm.number.WideProducts;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The state of one run, as the interpreter and generated code share it. */
public final class RunState {
  private final RegisterCode flow;
  private final RunEnvironment host;
  private final Registers registers;
  private final WideProducts products;
  private int slice;

  /**
   * Fuel is handed out a slice at a time. Fast code only counts down this {@code budget}, so that
   * one test for each turn of a loop serves both the fuel limit and the clock.
   */
  private int budget;

  private long reserve;

  RunState(RegisterCode flow, Request request, int slice) {
    this.flow = flow;
    this.slice = slice;
    this.products = new WideProducts(request.limits().maxBits());
    this.host = new RunEnvironment(request);
    this.registers = new Registers(flow.registers(), request.limits().maxBits(), host);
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

  public Registers registers() {
    return registers;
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

  /** Sets the size of the slices, that of the current one included if it is larger. */
  public void setSlice(int turns) {
    slice = turns;
    reserve += Math.max(0, budget - turns);
    budget = Math.min(budget, turns);
  }

  public boolean choose() {
    return host.choose();
  }

  /** Prints the value, unless the run is due to stop. Returns whether it printed. */
  public boolean print(long value) {
    return tryPrint(Long.toString(value));
  }

  /** Does the same for the string of the statement at {@code index}. */
  public boolean printText(int index) {
    return tryPrint(((Statement.PrintText) flow.get(index)).text());
  }

  private boolean tryPrint(String line) {
    if (host.isDueToStop()) {
      return false;
    }
    try {
      host.print(line);
    } catch (ArithmeticException e) {
      // Fast code would take this for an overflow of its own, and print the line again.
      throw new IllegalStateException("the output failed", e);
    }
    return true;
  }

  int slice() {
    return slice;
  }

  RunEnvironment host() {
    return host;
  }

  /** Pays for one turn of the loop at {@code at}. Returns whether that began a new slice. */
  boolean spendFuel(int at) {
    boolean sliceEnded = budget == 0;
    if (sliceEnded) {
      if (reserve == 0) {
        throw new Stop(Reason.Limit.FUEL, at);
      }
      host.poll(at);
      refill();
    }
    budget--;
    return sliceEnded;
  }

  /** The initial state, updated with the program's variables. */
  State state(State initial) {
    Map<String, BigInteger> values = new HashMap<>(initial.nonZero());
    for (Map.Entry<String, Expr.Var> variable : flow.variables().entrySet()) {
      values.put(variable.getKey(), registers.get(variable.getValue().register()));
    }
    return new State(values);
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
