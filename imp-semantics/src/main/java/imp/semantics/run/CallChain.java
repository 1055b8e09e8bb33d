package imp.semantics.run;

import java.util.List;

/**
 * The calls that were active when a run stopped.
 *
 * @param innermost up to {@link #KEPT} of them, the innermost first
 * @param depth how many there were
 */
public record CallChain(List<Call> innermost, int depth) {
  public static final int KEPT = 8;

  public static final CallChain NONE = new CallChain(List.of(), 0);

  /** A procedure, and the position of the call to it. */
  public record Call(String procedure, int at) {}
}
