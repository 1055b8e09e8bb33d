package imp.vm.machine;

import imp.semantics.run.CallChain;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import imp.vm.number.Registers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The active calls of one run. Their frames follow the top level's registers in the slots, and the
 * JVM's own stack has no part in them.
 */
public final class CallStack {
  private final RegisterCode flow;
  private final Registers registers;
  private final int sharedRegisters;

  final int maxDepth;

  /** The index of the statement that made each call. */
  int[] calls = new int[64];

  int depth;

  /** The slot at which the innermost frame begins. */
  int base;

  private Subroutine innermost;

  CallStack(RegisterCode flow, Registers registers, int maxDepth) {
    this.flow = flow;
    this.registers = registers;
    this.maxDepth = maxDepth;
    innermost = flow.topLevel();
    sharedRegisters = innermost.endRegister();
  }

  public int depth() {
    return depth;
  }

  /** How many more calls the limit allows. */
  public int room() {
    return maxDepth - depth;
  }

  /** The statement that made a call, where 0 is the innermost. */
  public int call(int outward) {
    return calls[depth - 1 - outward];
  }

  /** What to add to a register of the innermost frame to get its slot. */
  public int offset() {
    return base - innermost.firstRegister();
  }

  /** The slot of a register of the top level or of the innermost frame. */
  public int slot(int register) {
    return register < sharedRegisters ? register : offset() + register;
  }

  /**
   * Makes the innermost frame one of the subroutine that has this statement, with room for all its
   * slots.
   */
  public void moveTo(int statement) {
    if (depth == 0) {
      innermost = flow.topLevel();
      return;
    } else if (statement < innermost.start() || statement >= innermost.end()) {
      innermost = flow.subroutineAt(statement);
    }
    registers.reserve((long) base + innermost.frameSize() + RegisterCode.TEMPORARIES);
  }

  /**
   * Begins the frame for the call at a statement of the innermost subroutine. {@link #moveTo} must
   * come next.
   */
  public void push(int statement) {
    if (depth == calls.length) {
      calls = Arrays.copyOf(calls, 2 * depth);
    }
    base = slot(callAt(statement).firstArgument());
    calls[depth++] = statement;
  }

  /**
   * Begins the frames of calls that the innermost procedure made to itself. The bytes of {@code
   * sites} are the offsets of the last eight, which are all that a chain can show.
   */
  public void pushTailCalls(int count, long sites) {
    for (int age = count - 1; age >= 0; age--) {
      push(
          innermost.start()
              + (int) ((sites >>> (age < CallChain.KEPT ? age * Byte.SIZE : 0)) & 0xFF));
      moveTo(innermost.start());
    }
  }

  /**
   * Notes a call if there is room for that. It is for the interpreter, which moves the base itself.
   */
  boolean tryPush(int statement) {
    if (depth == calls.length || depth == maxDepth) {
      return false;
    }
    calls[depth++] = statement;
    return true;
  }

  /** Ends the innermost frame, and returns the index of the statement that began it. */
  int pop() {
    int statement = calls[--depth];
    innermost = flow.subroutineAt(statement);
    base -= callAt(statement).firstArgument() - innermost.firstRegister();
    return statement;
  }

  CallChain chain() {
    List<CallChain.Call> kept = new ArrayList<>();
    for (int i = 0; i < Math.min(depth, CallChain.KEPT); i++) {
      Subroutine callee = i == 0 ? innermost : flow.subroutineAt(call(i - 1));
      kept.add(new CallChain.Call(callee.name(), callAt(call(i)).at()));
    }
    return new CallChain(kept, depth);
  }

  private Statement.Invocation callAt(int statement) {
    return (Statement.Invocation) flow.get(statement);
  }
}
