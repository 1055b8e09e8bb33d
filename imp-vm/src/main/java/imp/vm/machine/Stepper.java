package imp.vm.machine;

import imp.frontend.run.Reason;
import imp.frontend.run.Stop;
import imp.vm.flow.Comparison;
import imp.vm.flow.Computation;
import imp.vm.flow.Flow;
import imp.vm.flow.Statement;
import imp.vm.number.Registers;
import java.util.List;

/** Executes one statement exactly, whatever the size of its values. */
final class Stepper {
  /** In a long loop, this many statements count as much work as one turn of a short loop. */
  private static final int STATEMENTS_PER_TURN = 16;

  private final Flow flow;
  private final Frame frame;
  private final Registers registers;
  private final Guards guards;
  private final Tier tier;

  /** The arithmetic of each statement that has come here. The other entries are empty. */
  private final Computation[] computations;

  private final long longLoopPulse;
  private long longLoopWork;

  Stepper(Flow flow, Frame frame, Guards guards, Tier tier) {
    this.flow = flow;
    this.frame = frame;
    this.registers = frame.registers();
    this.guards = guards;
    this.tier = tier;
    this.longLoopPulse = (long) frame.slice() * STATEMENTS_PER_TURN;
    this.computations = new Computation[flow.size()];
  }

  /** Executes the statement at {@code index}, and returns the index of the next. */
  int step(int index) {
    guards.countSlowStep();
    Statement statement = flow.get(index);
    if (statement instanceof Statement.Loop s) {
      turn(s, index);
    }
    Computation values = compute(index);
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
      registers.set(s.target().register(), frame.host().read(s.at()));
      guards.written(s.target().register());
    } else if (statement instanceof Statement.Print s) {
      print(registers.toDecimal(values.left()), s.at());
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
      frame.host().poll(loop.at());
      longLoopWork += index - loop.target();
    }
    if (sliceEnded || longLoopWork > longLoopPulse) {
      longLoopWork = 0;
      tier.pulse();
    }
  }

  private void print(String line, int at) {
    frame.host().poll(at);
    frame.host().print(line);
  }

  private boolean holds(Comparison test, Computation values, int index) {
    return test.relation()
        .holds(registers.compare(values.left(), values.right(), flow.positions().get(index)));
  }

  /** A loop and not a recursion, which HotSpot would inline at great length and cost. */
  private Computation compute(int index) {
    if (computations[index] == null) {
      computations[index] = Computation.of(flow.get(index));
    }
    List<Computation.Operation> operations = computations[index].operations();
    for (int i = 0; i < operations.size(); i++) {
      Computation.Operation step = operations.get(i);
      registers.apply(step.target(), step.left(), step.operator(), step.right(), step.at());
    }
    return computations[index];
  }
}
