package imp.jit.tier;

import imp.frontend.core.Operator;
import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.jit.profile.ValueProfile;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import imp.vm.machine.Machine;
import imp.vm.machine.OperationListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Executes a window of statements exactly, and tells the profile what they compute. */
final class Profiler implements OperationListener {
  private final Machine machine;
  private final CodeCache cache;
  private final Profile profile;
  private final RegisterCode code;
  private final int end;
  private int stepsLeft;
  private int watched = -1;

  Profiler(Machine machine, CodeCache cache) {
    this.machine = machine;
    this.cache = cache;
    this.profile = cache.profile();
    this.code = cache.code();
    this.end = code.size();
  }

  /** Asks for the next so many statements to be profiled. */
  void open(int window) {
    stepsLeft = Math.max(stepsLeft, window);
  }

  /** Asks for {@link #observeVariables} when the window next comes to a statement. */
  void watch(int statement) {
    watched = statement;
  }

  /** Runs what was asked for, from a statement on. Returns the index of the next. */
  int run(int statement) {
    int next = statement;
    for (; stepsLeft > 0 && next < end; stepsLeft--) {
      int index = next;
      if (index == watched) {
        watched = -1;
        observeVariables(index);
      }

      next = machine.step(index, this);
      synchronized (profile) {
        profile.observeStep(index, next);
        observeAssignedGlobal(code.get(index));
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

  @Override
  public void accessed(int statement, boolean isPlain) {
    synchronized (profile) {
      if (!isPlain && profile.access(statement).failures() == 0) {
        profile.access(statement).fail();
      }
    }
  }

  @Override
  public void produced(int statement, int slot) {
    synchronized (profile) {
      (code.get(statement) instanceof Statement.Return
              ? profile.result(code.subroutineAt(statement))
              : profile.load(statement))
          .observe(machine.state().registers(), slot);
      profile.arrays().observe(statement, machine.state().registers(), slot);
    }
  }

  @Override
  public void stored(int statement, int slot) {
    synchronized (profile) {
      profile.arrays().observe(statement, machine.state().registers(), slot);
    }
  }

  /**
   * Takes note of the values that a guess at the statement may have been about: the globals, and
   * those that it reads.
   */
  void observeVariables(int statement) {
    synchronized (profile) {
      observeGlobals();
      List<Expr.Leaf> leaves = new ArrayList<>();
      for (Expr expression : code.get(statement).expressions()) {
        expression.collectLeaves(leaves);
      }
      for (Expr.Leaf leaf : leaves) {
        observe(profile.variable(leaf.register()), leaf.register());
      }
    }
  }

  private void observeAssignedGlobal(Statement statement) {
    Optional<Expr.Var> target = statement.written();
    if (target.isPresent() && code.globals().get(target.get().register())) {
      observe(profile.variable(target.get().register()), target.get().register());
    }
  }

  void observeGlobals() {
    for (int global = code.globals().nextSetBit(0);
        global >= 0;
        global = code.globals().nextSetBit(global + 1)) {
      observe(profile.variable(global), global);
    }
  }

  /** Takes note of the variables of a region that the run is about to enter. */
  void observeEntry(Region region) {
    observeGlobals();
    Subroutine around = code.subroutineAt(region.start());
    observeUnseenParameters(around, region.start());
    for (int register : code.variablesByUse(region.start(), region.end())) {
      if (cache.facts().isNeeded(around, register, region.start())) {
        observe(profile.entry(region.start(), register), register);
      }
    }
  }

  /** A call may outlast many windows, so that none sees one begin. */
  private void observeUnseenParameters(Subroutine around, int statement) {
    for (int i = 0; i < around.parameters(); i++) {
      int register = around.firstRegister() + i;
      ValueProfile values = profile.entry(around.start(), register);
      if (!values.isSeen() && cache.facts().isNeeded(around, register, statement)) {
        observe(values, register);
      }
    }
  }

  @Override
  public void applied(int statement, int function) {
    synchronized (profile) {
      profile.targets(statement).observe(function);
    }
  }

  @Override
  public void entered(int statement, Subroutine callee) {
    synchronized (profile) {
      profile.observeCall(statement, callee);
      for (int i = 0; i < callee.parameters(); i++) {
        observe(
            profile.entry(callee.start(), callee.firstRegister() + i), callee.firstRegister() + i);
      }
    }
  }

  private void observe(ValueProfile values, int register) {
    values.observe(machine.state().registers(), machine.state().stack().slot(register));
  }
}
