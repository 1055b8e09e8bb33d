package imp.vm.machine;

/**
 * One run's operations, in which any statement can be made to trap. Its first operation is
 * replaced, as a debugger sets a breakpoint, and all others run at full speed. An assignment
 * absorbs a loop's test that follows it, but only while that is not held, so such fusing is done
 * here.
 */
public final class Traps {
  private final Operation[] firsts;

  /** What each statement's first operation is when it neither traps nor absorbs another. */
  private final int[] plain;

  /** How many reasons each statement has to trap. */
  private final int[] holds;

  Traps(Executable executable) {
    firsts = Encoder.encode(executable.flow());
    plain = new int[firsts.length];
    holds = new int[firsts.length];
    for (int i = 0; i < firsts.length; i++) {
      plain[i] = firsts[i].op;
    }
    for (int i = 0; i < firsts.length - 1; i++) {
      patch(i);
    }
  }

  /** Makes the statement trap until the matching {@link #release}. */
  public void hold(int statement) {
    change(statement, 1);
  }

  public void release(int statement) {
    change(statement, -1);
  }

  Operation first(int statement) {
    return firsts[statement];
  }

  private void change(int statement, int reasons) {
    holds[statement] += reasons;
    patch(statement);
    if (statement > 0) {
      patch(statement - 1);
    }
  }

  private void patch(int statement) {
    Operation first = firsts[statement];
    Operation following = firsts[statement + 1];
    int followingOp = holds[statement + 1] > 0 ? Op.TRAP : plain[statement + 1];
    first.op = plain[statement];
    if (holds[statement] > 0) {
      first.op = Op.TRAP;
    } else if (first.op == Op.ADD_K && first.next == following && following.fuel > 0) {
      fuseStep(first, following, followingOp);
    }
  }

  /** Fuses {@code i := i + k} with a loop's test of i. The test stays, for those who jump to it. */
  private static void fuseStep(Operation step, Operation test, int testOp) {
    boolean hasBound = testOp == Op.IF_K || (testOp == Op.IF_LESS && test.b != step.a);
    if (hasBound && step.d == step.a && test.a == step.a) {
      step.op = testOp == Op.IF_K ? Op.STEP_K : Op.STEP;
      step.b = test.b;
      step.fuel = test.fuel;
      step.bias = test.bias;
      step.limit = test.limit;
      step.ifTrue = test.ifTrue;
      step.ifFalse = test.next;
    }
  }
}
