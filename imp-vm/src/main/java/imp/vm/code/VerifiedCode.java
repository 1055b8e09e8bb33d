package imp.vm.code;

/** Stack code that the {@link Verifier} has accepted, with what it found out. */
public final class VerifiedCode {
  static final int UNREACHED = -1;

  private final StackCode code;
  private final int[] depths;

  VerifiedCode(StackCode code, int[] depths) {
    this.code = code;
    this.depths = depths;
  }

  public StackCode code() {
    return code;
  }

  public boolean isReachable(int pc) {
    return depths[pc] != UNREACHED;
  }

  /** The size of the stack whenever a reachable instruction starts. */
  public int depth(int pc) {
    return depths[pc];
  }
}
