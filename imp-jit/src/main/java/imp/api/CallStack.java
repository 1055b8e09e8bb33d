package imp.api;

import java.io.Serializable;
import java.util.List;

/**
 * The calls that were active when a run stopped.
 *
 * @param innermost the first few of them, from the inside out
 * @param depth how many there were in all
 */
public record CallStack(List<Call> innermost, int depth) implements Serializable {
  /** That of a run which stopped at the top level. */
  public static final CallStack EMPTY = new CallStack(List.of(), 0);

  /**
   * One active call.
   *
   * @param procedure the name of the procedure that was called
   * @param position the call, or the procedure's heading if it was called from Java
   */
  public record Call(String procedure, Position position) implements Serializable {}
}
