package imp.jit.profile;

import java.util.Optional;

/**
 * How a branch has gone. To judge whether a processor can predict it, this plays a small predictor
 * along: it expects the outcome that last followed the same few outcomes.
 */
public final class BranchProfile {
  private static final int HISTORY_MASK = (1 << 4) - 1;
  private static final int ENOUGH_OUTCOMES = 24;

  /**
   * A loop of fewer turns does not repay work that is done before it, such as finding a reciprocal.
   */
  private static final int FEW_TURNS = 8;

  /** A missed prediction costs about as much as this many speculated instructions save. */
  private static final int OUTCOMES_PER_MISS = 7;

  private final ValueProfile conversion;
  private int taken;
  private int outcomes;
  private int history;
  private int predictions;
  private int known;
  private int misses;

  /** The answers that the last compilation got, if it asked. */
  private Optional<Boolean> wasUnpredictable = Optional.empty();

  private Optional<Boolean> wasShort = Optional.empty();

  BranchProfile(int position) {
    conversion = new ValueProfile("both arms of the test", position);
  }

  void observe(boolean isTaken) {
    int bit = 1 << history;
    misses += (known & bit) != 0 && ((predictions & bit) != 0) != isTaken ? 1 : 0;
    known |= bit;
    predictions = isTaken ? predictions | bit : predictions & ~bit;
    history = ((history << 1) | (isTaken ? 1 : 0)) & HISTORY_MASK;
    taken += isTaken ? 1 : 0;
    outcomes++;
  }

  public boolean isUnpredictable() {
    wasUnpredictable = Optional.of(missesOften());
    return missesOften();
  }

  /**
   * For the jump back of a loop: whether the loop has been seen to end after a few turns, on
   * average.
   */
  public boolean isShortLoop() {
    wasShort = Optional.of(endsSoon());
    return endsSoon();
  }

  /** Forgets the outcomes, but not the answers that were given from them. */
  void restart() {
    taken = 0;
    outcomes = 0;
    misses = 0;
    known = 0;
  }

  /** Whether the outcomes since then clearly give another answer. */
  boolean hasChanged() {
    return outcomes >= ENOUGH_OUTCOMES
        && (differs(wasUnpredictable, misses * OUTCOMES_PER_MISS, outcomes)
            || differs(wasShort, FEW_TURNS * (outcomes - taken), outcomes));
  }

  /** Whether {@code a > b} no longer has the old answer, by a factor of two. */
  private static boolean differs(Optional<Boolean> old, int a, int b) {
    return old.isPresent() && (old.get() ? 2 * a < b : a > 2 * b);
  }

  private boolean missesOften() {
    return outcomes >= ENOUGH_OUTCOMES && misses * OUTCOMES_PER_MISS > outcomes;
  }

  private boolean endsSoon() {
    return outcomes < FEW_TURNS * (outcomes - taken);
  }

  /** Whether a compilation has depended on how the branch goes. */
  boolean wasAsked() {
    return wasUnpredictable.isPresent() || wasShort.isPresent();
  }

  /** The guess that each arm's checks also hold when the other arm is chosen. */
  public ValueProfile conversion() {
    return conversion;
  }
}
