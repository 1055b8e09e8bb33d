package imp.jit.tier;

import imp.frontend.core.Operator;
import imp.jit.profile.Profile;
import imp.vm.flow.Expr;
import imp.vm.machine.Machine;
import imp.vm.machine.OperationListener;

/** Executes a window of statements exactly, and tells the profile what they compute. */
final class Profiler implements OperationListener {
  private final Machine machine;
  private final Profile profile;
  private final int end;
  private int stepsLeft;

  Profiler(Machine machine, CodeCache cache) {
    this.machine = machine;
    this.profile = cache.profile();
    this.end = cache.code().size();
  }

  /** Asks for the next so many statements to be profiled. */
  void open(int window) {
    stepsLeft = window;
  }

  /** Runs what was asked for, from a statement on. Returns the index of the next. */
  int run(int statement) {
    int next = statement;
    for (; stepsLeft > 0 && next < end; stepsLeft--) {
      int index = next;
      next = machine.step(index, this);
      synchronized (profile) {
        profile.observeStep(index, next);
      }
    }
    return next;
  }

  @Override
  public void computing(Expr.Binary operation, int left, int right) {
    if (operation.operator() == Operator.MUL) {
      synchronized (profile) {
        profile.operation(operation).operand(0).observe(machine.state().registers(), left);
        profile.operation(operation).operand(1).observe(machine.state().registers(), right);
      }
    }
  }

  @Override
  public void computed(Expr.Binary operation, int slot) {
    synchronized (profile) {
      profile.operation(operation).observe(machine.state().registers(), slot);
    }
  }
}
