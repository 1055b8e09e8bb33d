package imp.vm.flow;

/**
 * The top level or a procedure: its statements from {@code start} up to {@code end}, and its
 * registers. No two subroutines have a register in common. A frame holds those from {@code
 * firstRegister} up to {@code endRegister}: the parameters, the other variables, and then the
 * places of the machine's stack. A callee's frame begins at the place of its first argument, so a
 * call copies nothing.
 *
 * @param firstPrivate no state shows the registers from this one on
 */
public record Subroutine(
    String name,
    int start,
    int end,
    int parameters,
    int firstRegister,
    int firstPrivate,
    int firstPlace,
    int endRegister) {
  public boolean isTopLevel() {
    return firstRegister == 0;
  }

  public int frameSize() {
    return endRegister - firstRegister;
  }

  public boolean isPrivate(int register) {
    return firstPrivate <= register && register < endRegister;
  }

  /** Whether a call may take long enough to poll the clock each time. */
  public boolean isLong() {
    return end - start >= Statement.Loop.MAX_SHORT_SPAN;
  }
}
