package imp.vm.machine;

import imp.semantics.run.CallChain;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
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

  CallStack(RegisterCode flow, Registers registers, int maxDepth) {
    this.flow = flow;
    this.registers = registers;
    this.maxDepth = maxDepth;
    sharedRegisters = flow.topLevel().endRegister();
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
    return depth == 0 ? 0 : base - flow.callee(callAt(call(0))).firstRegister();
  }

  /** The slot of a register of the top level or of the innermost frame. */
  public int slot(int register) {
    return register < sharedRegisters ? register : offset() + register;
  }

  /** Begins the frame for the call at a statement of the innermost subroutine. It sets no slot. */
  public void push(int statement) {
    Statement.Call call = callAt(statement);
    int newBase = slot(call.firstArgument());
    registers.reserve((long) newBase + flow.callee(call).frameSize() + RegisterCode.TEMPORARIES);
    if (depth == calls.length) {
      calls = Arrays.copyOf(calls, 2 * depth);
    }
    calls[depth++] = statement;
    base = newBase;
  }

  /**
   * Begins the frames of calls that the innermost procedure made to itself. The bytes of {@code
   * sites} are the offsets of the last eight, which are all that a chain can show.
   */
  public void pushTailCalls(int count, long sites) {
    for (int age = count - 1; age >= 0; age--) {
      push(
          flow.callee(callAt(call(0))).start()
              + (int) ((sites >>> (age < CallChain.KEPT ? age * Byte.SIZE : 0)) & 0xFF));
    }
  }

  /** Ends the innermost frame, and returns the index of the statement that began it. */
  int pop() {
    int statement = calls[--depth];
    base -= callAt(statement).firstArgument() - flow.subroutineAt(statement).firstRegister();
    return statement;
  }

  CallChain chain() {
    List<CallChain.Call> innermost = new ArrayList<>();
    for (int i = 0; i < Math.min(depth, CallChain.KEPT); i++) {
      Statement.Call call = callAt(call(i));
      innermost.add(new CallChain.Call(flow.callee(call).name(), call.at()));
    }
    return new CallChain(innermost, depth);
  }

  private Statement.Call callAt(int statement) {
    return (Statement.Call) flow.get(statement);
  }
}
