package imp.difftest.generate;

import java.util.List;

/**
 * What all scopes of a program with procedures or arrays have in common.
 *
 * @param turns how often its main loop turns
 * @param length how many cells each of its vectors has at least
 * @param widePercent how many literals may be wide
 * @param boundedPercent how many values are brought back into a range
 * @param sparsePercent how many indices of open arrays are far apart
 * @param isRisky whether it may go wrong
 * @param isLong whether it runs for so long that nothing in it may keep growing, or print
 */
record Habits(
    int turns,
    int length,
    int widePercent,
    int boundedPercent,
    int sparsePercent,
    boolean isRisky,
    boolean isLong) {
  static Habits of(RandomChoices dice, boolean isLong) {
    // A long run has one long loop or deep recursion, or else sweeps its vectors many times.
    boolean sweeps = dice.percent(45);
    int turns = !isLong ? dice.between(40, 110) : sweeps ? 2000 : 60_000;
    return new Habits(
        turns,
        sweeps ? Math.min(turns, 110) : dice.between(1, 9),
        dice.pick(List.of(0, 10, 50)),
        isLong ? 100 : dice.pick(List.of(10, 50, 100)),
        dice.pick(List.of(0, 0, 10, 70)),
        !isLong && dice.percent(40),
        isLong);
  }

  /** About how much fuel one loop or call of the top level may spend. */
  int budget() {
    return isLong ? 250_000 : 700;
  }
}
