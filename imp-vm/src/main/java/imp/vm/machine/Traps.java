package imp.vm.machine;

/**
 * One run's operations, in which any statement can be made to trap. Its first operation is
 * replaced, as a debugger sets a breakpoint, and all others run at full speed. An assignment
 * absorbs a test that follows it, but only while that is not held, so such fusing is done here. A
 * forward jump does nothing, and the statements before it pass over it, held or not.
 */
public final class Traps {
  private final Operation[] firsts;

  /** What each statement's first operation is when it neither traps nor absorbs another. */
  private final int[] plain;

  private final int[] onObject;

  /** How many reasons each statement has to trap. */
  private final int[] holds;

  Traps(Executable executable) {
    firsts = Encoder.encode(executable.flow());
    plain = new int[firsts.length];
    holds = new int[firsts.length];
    onObject = new int[firsts.length];
    for (int i = 0; i < firsts.length; i++) {
      plain[i] = firsts[i].op;
      onObject[i] = firsts[i].onObject;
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

  /** The first operation of each statement. */
  Operation[] firsts() {
    return firsts;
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
    first.onObject = holds[statement] > 0 ? Op.TRAP : onObject[statement];
    if (holds[statement] > 0) {
      first.op = Op.TRAP;
    } else if (plain[statement] == Op.ADD_K
        && first.next == firsts[statement + 1]
        && holds[statement + 1] == 0) {
      first.op = sumFollowedBy(plain[statement + 1]);
    } else {
      first.op = plain[statement];
    }
  }

  /** A test that is absorbed stays as it is, for those who jump to it. */
  private static int sumFollowedBy(int op) {
    return switch (op) {
      case Op.IF_K -> Op.STEP_K;
      case Op.IF_LESS -> Op.STEP;
      default -> Op.ADD_K;
    };
  }
}
