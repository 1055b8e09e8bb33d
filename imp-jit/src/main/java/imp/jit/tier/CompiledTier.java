package imp.jit.tier;

import imp.vm.machine.Frame;
import imp.vm.machine.Machine;
import imp.vm.machine.Tier;
import imp.vm.machine.Traps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Moves one run in and out of generated code. Code for 64 bits is entered only while all its
 * variables fit. If one does not, the machine or exact code runs the statements, and the loops
 * among them that do not touch that variable are still entered.
 *
 * <p>Failed attempts cost time, an overflow most of all. So each region has a debt, which failures
 * raise and useful work pays off. A region too deep in debt is left alone until the next pulse.
 */
final class CompiledTier implements Tier {
  private static final int REFUSAL_COST = 16;
  private static final int OVERFLOW_COST = 4096;
  private static final int MAX_DEBT = 2 * OVERFLOW_COST;

  private final Machine machine;
  private final Frame frame;
  private final Traps traps;
  private final CodeCache cache;
  private final Plan plan;
  private final int[] visitsToWait;
  private final int[] debt;
  private final boolean[] isResting;
  private final List<Region> resting = new ArrayList<>();

  CompiledTier(Machine machine, CodeCache cache, int visits) {
    this.machine = machine;
    this.frame = machine.frame();
    this.traps = machine.traps();
    this.cache = cache;
    this.plan = cache.plan();
    int count = plan.regions().size();
    visitsToWait = new int[count];
    debt = new int[count];
    isResting = new boolean[count];
    Arrays.fill(visitsToWait, visits);
    for (Region region : plan.regions()) {
      wake(region);
    }
  }

  @Override
  public int enter(int statement) {
    int code = Exit.LEFT.code(statement);
    while (Exit.LEFT.matches(code)) {
      code = runFrom(Exit.statement(code));
    }
    return Exit.statement(code);
  }

  @Override
  public void pulse() {
    for (Region region : resting) {
      wake(region);
    }
    resting.clear();
  }

  private int runFrom(int statement) {
    boolean othersAreAwake = false;
    for (Region region : plan.beginningAt(statement)) {
      boolean exact = region.style() == Region.Style.EXACT;
      // Exact code keeps a loop for the rest of the slice, so it waits until faster code has given
      // up.
      if (!(exact && othersAreAwake) && admits(region)) {
        int budget = frame.budget();
        int code = cache.code(region).run(frame, statement);
        int work = 1 + budget - frame.budget();
        charge(region, failureCost(code) - work);
        if (exact) {
          machine.written(region.variables());
        }
        return code;
      }
      othersAreAwake |= !isResting[region.id()];
    }
    return Exit.YIELDED.code(statement);
  }

  /**
   * Code that yields at every turn, at a large literal say, is no better than code that refuses.
   */
  private static int failureCost(int code) {
    return Exit.OVERFLOWED.matches(code)
        ? OVERFLOW_COST
        : Exit.YIELDED.matches(code) ? REFUSAL_COST : 0;
  }

  private boolean admits(Region region) {
    if (isResting[region.id()] || frame.budget() < region.loops()) {
      return false;
    }
    if (region.style() != Region.Style.EXACT && frame.registers().isAnyWide(region.variables())) {
      charge(region, REFUSAL_COST);
      return false;
    }
    if (visitsToWait[region.id()] > 0) {
      visitsToWait[region.id()]--;
      return false;
    }
    return true;
  }

  private void charge(Region region, int cost) {
    int owed = debt[region.id()] + cost;
    debt[region.id()] = Math.max(0, Math.min(owed, MAX_DEBT));
    if (owed > MAX_DEBT) {
      isResting[region.id()] = true;
      resting.add(region);
      for (int entry : region.entries()) {
        traps.release(entry);
      }
    }
  }

  private void wake(Region region) {
    isResting[region.id()] = false;
    for (int entry : region.entries()) {
      traps.hold(entry);
    }
  }
}
