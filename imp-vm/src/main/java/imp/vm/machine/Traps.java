package imp.vm.machine;

/**
 * One run's copy of the interpreter's code, in which any statement can be made to trap. The
 * interpreter tests no tags: a statement that must not run on 64 bits has its first instruction
 * replaced, as a debugger sets a breakpoint, and all other statements run at full speed.
 */
public final class Traps {
  private final Executable executable;
  private final int[] code;

  /** How many reasons each statement has to trap. */
  private final int[] holds;

  Traps(Executable executable) {
    this.executable = executable;
    this.code = executable.copyOfCode();
    this.holds = new int[executable.flow().size()];
  }

  /** Makes the statement trap until the matching {@link #release}. */
  public void hold(int statement) {
    holds[statement]++;
    code[executable.start(statement)] = Op.TRAP;
  }

  public void release(int statement) {
    if (--holds[statement] == 0) {
      code[executable.start(statement)] = executable.firstOp(statement);
    }
  }

  boolean isSet(int statement) {
    return code[executable.start(statement)] == Op.TRAP;
  }

  int[] code() {
    return code;
  }
}
