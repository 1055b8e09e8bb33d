package imp.verify.conditions;

/**
 * What the conditions of a program are wanted for.
 *
 * @param marks whether each loop's head assumes a constant of its own, for which invariants can be
 *     tried
 * @param turns if above 0, each loop is unrolled this often and every call is inlined. Longer runs
 *     are left out, so nothing is proved.
 */
public record Mode(boolean marks, int turns) {
  public static final Mode PROOF = new Mode(false, 0);
  public static final Mode INFERENCE = new Mode(true, 0);

  public static Mode unrolling(int turns) {
    return new Mode(false, turns);
  }

  boolean unrolls() {
    return turns > 0;
  }
}
