package imp.vm.machine;

import imp.vm.flow.Expr;
import imp.vm.number.Registers;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the interpreter off the statements that mention a wide variable or that have overflowed.
 * From time to time it lifts the guards that are no longer needed, so a run comes back to fast code
 * when its values shrink. It waits long enough for the slow steps in between to have paid for that.
 */
final class TrapPolicy {
  /** The cost of an overflow in fast code, which makes HotSpot deoptimise, in slow steps. */
  private static final int OVERFLOW_COST = 4096;

  private static final int VARIABLE_COST = 2048;

  private final Executable executable;
  private final Registers registers;
  private final Traps traps;
  private final boolean[] isGuarded;
  private final List<Integer> variables = new ArrayList<>();
  private final List<Integer> overflowed = new ArrayList<>();
  private long stepsUntilReview;

  TrapPolicy(Executable executable, Registers registers, Traps traps) {
    this.executable = executable;
    this.registers = registers;
    this.traps = traps;
    this.isGuarded = new boolean[executable.flow().registers()];
    for (Expr.Var variable : executable.flow().variables().values()) {
      written(variable.register());
    }
    if (!registers.allowsAllWords()) {
      for (int i = 0; i < executable.flow().size(); i++) {
        traps.hold(i);
      }
    }
  }

  /** Must follow each write that may have made a variable wide. */
  void written(int register) {
    if (registers.isWide(register) && !isGuarded[register]) {
      guard(register);
    }
  }

  void overflowed(int statement) {
    traps.hold(statement);
    overflowed.add(statement);
    stepsUntilReview += OVERFLOW_COST;
  }

  void countSlowStep() {
    if (stepsUntilReview > 0 && --stepsUntilReview == 0) {
      review();
    }
  }

  private void guard(int register) {
    isGuarded[register] = true;
    variables.add(register);
    int[] users = executable.usersOf(register);
    for (int statement : users) {
      traps.hold(statement);
    }
    stepsUntilReview += users.length + VARIABLE_COST;
  }

  private void review() {
    for (int statement : overflowed) {
      traps.release(statement);
    }
    overflowed.clear();
    List<Integer> guarded = List.copyOf(variables);
    variables.clear();
    for (int register : guarded) {
      isGuarded[register] = false;
      for (int statement : executable.usersOf(register)) {
        traps.release(statement);
      }
      written(register);
    }
  }
}
