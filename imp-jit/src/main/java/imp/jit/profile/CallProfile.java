package imp.jit.profile;

/**
 * How often a call has been made, and how often its callee then returned without a call of its own.
 */
public final class CallProfile {
  private int calls;
  private int shallow;

  void observeCall() {
    calls++;
  }

  void observeShallow() {
    shallow++;
  }

  public int calls() {
    return calls;
  }

  /** Whether the callee seldom goes on to make a call. */
  public boolean isShallow() {
    return 3 * shallow > 2 * calls;
  }
}
