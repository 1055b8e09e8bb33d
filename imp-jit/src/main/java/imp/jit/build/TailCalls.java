package imp.jit.build;

import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Interval;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.Routine;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;

/**
 * Makes a loop of a procedure's method, if it returns what a call to itself gives. Such a call
 * still adds to the depth, and shows in the chain of calls. So the loop counts the calls and keeps
 * the sites of the last eight, from which a side exit makes their frames. Those frames need no
 * values, as each only returns.
 */
final class TailCalls {
  /** A site is its offset in the procedure, in one byte. */
  private static final int LONGEST = 1 << Byte.SIZE;

  private final Node count;
  private final Node sites;

  /** Adds its values to the header of the loop. */
  TailCalls(Cursor header) {
    count = header.add(Op.PHI, header.constant(0)).setVariable(FrameState.TAIL_CALLS);
    sites = header.add(Op.PHI, header.constant(0)).setVariable(FrameState.TAIL_SITES);
  }

  static boolean occurIn(RegisterCode code, Subroutine procedure) {
    boolean found = false;
    for (int i = procedure.start(); i < procedure.end(); i++) {
      if (code.get(i) instanceof Statement.Loop loop && loop.target() == procedure.start()) {
        return false;
      }
      found |= isAt(code, procedure, i);
    }
    return found
        && !TailLoop.hasTailCalls(code, procedure)
        && procedure.end() - procedure.start() <= LONGEST;
  }

  static boolean isAt(RegisterCode code, Subroutine procedure, int statement) {
    return code.get(statement) instanceof Statement.Call call
        && code.callee(call).start() == procedure.start()
        && code.get(statement + 1) instanceof Statement.Return next
        && call.target().isSameVariable(next.value());
  }

  Node count() {
    return count;
  }

  Node sites() {
    return sites;
  }

  /** Gives the values their inputs for a call, whose jump back comes next. */
  void add(Cursor out, int offset) {
    count.addInput(out.call(Routine.ONE_MORE, count).setLimit(Interval.natural(Integer.SIZE - 1)));
    sites.addInput(out.call(Routine.APPEND_BYTE, sites, out.constant(offset)));
  }
}
