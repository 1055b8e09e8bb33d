package imp.vm.code;

import java.util.List;

/** Stack code that the {@link Verifier} has accepted, with what it found out. */
public final class VerifiedCode {
  static final int UNREACHED = -1;

  private final StackCode code;
  private final int[] depths;
  private final List<VerifiedCode> procedures;

  VerifiedCode(StackCode code, int[] depths, List<VerifiedCode> procedures) {
    this.code = code;
    this.depths = depths;
    this.procedures = procedures;
  }

  /** The bodies of the code's procedures, in their order. */
  public List<VerifiedCode> procedures() {
    return procedures;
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
