package imp.jit.ir;

import imp.jit.profile.ValueProfile;
import java.util.Optional;

/**
 * A way out of compiled code, to the start of a statement that has had no effect yet.
 *
 * @param guess what was guessed wrongly, if the cause is {@link Cause#GUESS}
 */
public record SideExit(Cause cause, FrameState state, Optional<ValueProfile> guess) {
  /** Why compiled code is left. */
  public enum Cause {
    /** The statement is outside the region. */
    LEFT,
    /** The slice of fuel is spent. */
    FUEL,
    /** The statement is one for the machine, as when it goes wrong or must wait for input. */
    YIELD,
    /** The statement is a call, and the callee has taken a side exit. */
    CALL,
    /** A guess has failed. */
    GUESS
  }

  public SideExit(Cause cause, FrameState state) {
    this(cause, state, Optional.empty());
  }

  public SideExit(FrameState state, ValueProfile guess) {
    this(Cause.GUESS, state, Optional.of(guess));
  }
}
