package imp.jit.profile;

/**
 * How a branch has gone. To judge whether a processor can predict it, this plays a small predictor
 * along: it expects the outcome that last followed the same few outcomes.
 */
public final class BranchProfile {
  private static final int HISTORY_MASK = (1 << 4) - 1;
  private static final int ENOUGH_OUTCOMES = 24;

  /** A missed prediction costs about as much as this many speculated instructions save. */
  private static final int OUTCOMES_PER_MISS = 7;

  private final ValueProfile conversion;
  private int taken;
  private int outcomes;
  private int history;
  private int predictions;
  private int known;
  private int misses;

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
    return outcomes >= ENOUGH_OUTCOMES && misses * OUTCOMES_PER_MISS > outcomes;
  }

  /**
   * For the jump back of a loop: whether the loop has been seen to end after so few turns, on
   * average.
   */
  public boolean turnsFewerThan(int turns) {
    return outcomes < turns * (outcomes - taken);
  }

  /** The guess that each arm's checks also hold when the other arm is chosen. */
  public ValueProfile conversion() {
    return conversion;
  }
}
