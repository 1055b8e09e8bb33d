package imp.vm.machine;

import imp.frontend.run.Reason;
import imp.frontend.run.Stop;
import imp.vm.flow.Comparison;
import imp.vm.flow.Expr;
import imp.vm.flow.Flow;
import imp.vm.flow.Statement;
import imp.vm.number.Registers;

/** Executes one statement exactly, whatever the size of its values. */
final class Stepper {
  /** In a long loop, this many statements count as much work as one turn of a short loop. */
  private static final int STATEMENTS_PER_TURN = 16;

  private final Flow flow;
  private final Frame frame;
  private final Registers registers;
  private final Guards guards;
  private final Tier tier;
  private long longLoopWork;

  Stepper(Flow flow, Frame frame, Guards guards, Tier tier) {
    this.flow = flow;
    this.frame = frame;
    this.registers = frame.registers();
    this.guards = guards;
    this.tier = tier;
  }

  /** Executes the statement at {@code index}, and returns the index of the next. */
  int step(int index) {
    guards.countSlowStep();
    Statement statement = flow.get(index);
    if (statement instanceof Statement.Assign s) {
      assign(s.target().register(), s.value(), 0);
      guards.written(s.target().register());
    } else if (statement instanceof Statement.Branch s) {
      return holds(s.test()) ? s.target() : index + 1;
    } else if (statement instanceof Statement.Loop s) {
      turn(s, index);
      return s.test().isEmpty() || holds(s.test().get()) ? s.target() : index + 1;
    } else if (statement instanceof Statement.Jump s) {
      return s.target();
    } else if (statement instanceof Statement.Choose s) {
      return frame.choose() ? s.target() : index + 1;
    } else if (statement instanceof Statement.Read s) {
      registers.set(s.target().register(), frame.host().read(s.at()));
      guards.written(s.target().register());
    } else if (statement instanceof Statement.Print s) {
      print(registers.toDecimal(operand(s.value(), 0)), s.at());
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
    if (sliceEnded || longLoopWork > frame.slice() * (long) STATEMENTS_PER_TURN) {
      longLoopWork = 0;
      tier.pulse();
    }
  }

  private void print(String line, int at) {
    frame.host().poll(at);
    frame.host().print(line);
  }

  private boolean holds(Comparison test) {
    int left = operand(test.left(), 0);
    return test.relation().holds(registers.compare(left, operand(test.right(), 1)));
  }

  private void assign(int target, Expr value, int free) {
    if (value instanceof Expr.Binary binary) {
      int left = operand(binary.left(), free);
      int right = operand(binary.right(), free + 1);
      registers.apply(target, left, binary.operator(), right, binary.at());
      // Hand back the buffers of intermediate results while they are still in the cache.
      registers.setWord(free + 1, 0);
      if (target != free) {
        registers.setWord(free, 0);
      }
    } else {
      registers.copy(target, operand(value, free));
    }
  }

  /** Tests for the two classes of leaf in turn, which is much quicker than for their interface. */
  private int operand(Expr value, int free) {
    if (value instanceof Expr.Var variable) {
      return variable.register();
    }
    if (value instanceof Expr.Const constant) {
      return constant.register();
    }
    assign(free, value, free);
    return free;
  }
}
