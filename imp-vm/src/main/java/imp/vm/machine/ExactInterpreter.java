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
final class ExactInterpreter {
  /** In a long loop, this many statements count as much work as one turn of a short loop. */
  private static final int STATEMENTS_PER_TURN = 16;

  private final RegisterCode flow;
  private final RunState frame;
  private final Registers registers;
  private final TrapPolicy guards;
  private final Tier tier;

  /** The arithmetic of each statement that has come here. The other entries are empty. */
  private final ThreeAddressCode[] computations;

  private final long longLoopPulse;
  private long longLoopWork;

  ExactInterpreter(RegisterCode flow, RunState frame, TrapPolicy guards, Tier tier) {
    this.flow = flow;
    this.frame = frame;
    this.registers = frame.registers();
    this.guards = guards;
    this.tier = tier;
    this.longLoopPulse = (long) frame.slice() * STATEMENTS_PER_TURN;
    this.computations = new ThreeAddressCode[flow.size()];
  }

  /** Executes the statement at {@code index}, and returns the index of the next. */
  int step(int index) {
    guards.countSlowStep();
    Statement statement = flow.get(index);
    if (statement instanceof Statement.Loop s) {
      turn(s, index);
    }
    ThreeAddressCode values = compute(index);
    if (statement instanceof Statement.Assign s) {
      registers.copy(s.target().register(), values.left());
      guards.written(s.target().register());
    } else if (statement instanceof Statement.Branch s) {
      return holds(s.test(), values, index) ? s.target() : index + 1;
    } else if (statement instanceof Statement.Loop s) {
      return s.test().isEmpty() || holds(s.test().get(), values, index) ? s.target() : index + 1;
    } else if (statement instanceof Statement.Jump s) {
      return s.target();
    } else if (statement instanceof Statement.Choose s) {
      return frame.choose() ? s.target() : index + 1;
    } else if (statement instanceof Statement.Read s) {
      read(s.target().register(), s.at());
      guards.written(s.target().register());
    } else if (statement instanceof Statement.Print s) {
      int value = values.left();
      if (registers.isWide(value) || !frame.print(registers.words()[value])) {
        print(registers.toDecimal(value), s.at());
      }
    } else if (statement instanceof Statement.PrintText s) {
      print(s.text(), s.at());
    } else {
      throw new Stop(Reason.Fault.ASSERTION_FAILED, ((Statement.Fail) statement).at());
    }
    return index + 1;
  }

  private void turn(Statement.Loop loop, int index) {
    boolean sliceEnded = frame.spendFuel(loop.at());
    if (!loop.isShort(index)) {
      frame.environment().poll(loop.at());
      longLoopWork += index - loop.target();
    }
    if (sliceEnded || longLoopWork > longLoopPulse) {
      longLoopWork = 0;
      tier.pulse();
    }
  }

  private void read(int register, int at) {
    long word = frame.environment().tryReadWord();
    if (word == RunEnvironment.NO_WORD) {
      registers.set(register, frame.environment().read(at));
    } else {
      registers.setWord(register, word);
    }
  }

  private void print(String line, int at) {
    frame.environment().poll(at);
    frame.environment().print(line);
  }

  private boolean holds(Comparison test, ThreeAddressCode values, int index) {
    return test.relation()
        .holds(registers.compare(values.left(), values.right(), flow.positions().get(index)));
  }

  /** A loop and not a recursion, which HotSpot would inline at great length and cost. */
  private ThreeAddressCode compute(int index) {
    if (computations[index] == null) {
      computations[index] = ThreeAddressCode.of(flow.get(index));
    }
    List<ThreeAddressCode.Operation> operations = computations[index].operations();
    for (int i = 0; i < operations.size(); i++) {
      ThreeAddressCode.Operation step = operations.get(i);
      registers.apply(step.target(), step.left(), step.operator(), step.right(), step.at());
    }
    return computations[index];
  }
}
