package imp.vm.machine;

import imp.semantics.run.Reason;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.Stop;
import imp.vm.flow.Comparison;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.ThreeAddressCode;
import imp.vm.number.Registers;
import java.util.List;

/** Executes one statement exactly, whatever the size of its values. */
final class ExactInterpreter implements Statement.Visitor {
  /** In a long loop, this many statements count as much work as one turn of a short loop. */
  private static final int STATEMENTS_PER_TURN = 16;

  private final RegisterCode flow;
  private final RunState state;
  private final RunEnvironment environment;
  private final Registers registers;
  private Tier tier = Tier.NONE;

  /** The arithmetic of each statement that has come here. The other entries are empty. */
  private final ThreeAddressCode[] computations;

  private final long longLoopPulse;
  private long longLoopWork;
  private OperationListener listener = OperationListener.NONE;
  private int index;
  private int next;

  ExactInterpreter(RegisterCode flow, RunState state) {
    this.flow = flow;
    this.state = state;
    this.environment = state.environment();
    this.registers = state.registers();
    this.longLoopPulse = (long) state.slice() * STATEMENTS_PER_TURN;
    this.computations = new ThreeAddressCode[flow.size()];
  }

  /** Says who is to get the pulses. */
  void setTier(Tier tier) {
    this.tier = tier;
  }

  /** Executes a statement, and returns the index of the next. */
  int step(int statement, OperationListener operations) {
    listener = operations;
    index = statement;
    next = statement + 1;
    flow.get(statement).accept(this);
    return next;
  }

  @Override
  public void assign(Statement.Assign s) {
    registers.copy(s.target().register(), compute().left());
  }

  @Override
  public void read(Statement.Read s) {
    long word = environment.tryReadWord();
    if (word == RunEnvironment.NO_WORD) {
      registers.set(s.target().register(), environment.read(s.at()));
    } else {
      registers.setWord(s.target().register(), word);
    }
  }

  @Override
  public void print(Statement.Print s) {
    int slot = compute().left();
    if (registers.isWide(slot) || !environment.tryPrintWord(registers.words()[slot])) {
      printLine(registers.toDecimal(slot), s.at());
    }
  }

  @Override
  public void printText(Statement.PrintText s) {
    printLine(s.text(), s.at());
  }

  @Override
  public void fail(Statement.Fail s) {
    throw new Stop(Reason.Fault.ASSERTION_FAILED, s.at());
  }

  @Override
  public void jump(Statement.Jump s) {
    next = s.target();
  }

  @Override
  public void branch(Statement.Branch s) {
    next = holds(s.test()) ? s.target() : next;
  }

  @Override
  public void choose(Statement.Choose s) {
    next = environment.choose() ? s.target() : next;
  }

  @Override
  public void loop(Statement.Loop s) {
    boolean sliceEnded = state.spendFuel(s.at());
    if (!s.isShort(index)) {
      environment.poll(s.at());
      longLoopWork += index - s.target();
    }
    if (sliceEnded || longLoopWork > longLoopPulse) {
      longLoopWork = 0;
      tier.pulse(index);
    }
    next = s.test().isEmpty() || holds(s.test().get()) ? s.target() : next;
  }

  private void printLine(String line, int at) {
    environment.poll(at);
    environment.print(line);
  }

  private boolean holds(Comparison test) {
    ThreeAddressCode values = compute();
    return test.relation()
        .holds(registers.compare(values.left(), values.right(), flow.positions().get(index)));
  }

  /** A loop and not a recursion, which HotSpot would inline at great length and cost. */
  private ThreeAddressCode compute() {
    if (computations[index] == null) {
      computations[index] = ThreeAddressCode.of(flow.get(index));
    }
    List<ThreeAddressCode.Operation> operations = computations[index].operations();
    for (int i = 0; i < operations.size(); i++) {
      ThreeAddressCode.Operation step = operations.get(i);
      listener.computing(step.source(), step.left(), step.right());
      registers.apply(
          step.target(), step.left(), step.source().operator(), step.right(), step.source().at());
      listener.computed(step.source(), step.target());
    }
    return computations[index];
  }
}
