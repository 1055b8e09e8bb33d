package imp.jit.tier;

import imp.vm.machine.Machine;
import imp.vm.machine.RunListener;
import imp.vm.machine.RunState;
import imp.vm.machine.Tier;
import imp.vm.number.Registers;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves one run in and out of generated code. Code for 64 bits is entered only while all its
 * variables fit. If one does not, the machine or exact code runs the statements, and the loops
 * among them that do not touch that variable are still entered.
 *
 * <p>Failed attempts cost time, an overflow most of all. So each region has a debt, which failures
 * raise and useful work pays off. A region too deep in debt rests until the next pulse. While none
 * rests the slices grow, since every return to the machine gives HotSpot more of it to compile.
 */
final class CompiledTier implements Tier {
  private static final int REFUSAL_COST = 16;
  private static final int OVERFLOW_COST = 4096;
  private static final int MAX_DEBT = 2 * OVERFLOW_COST;

  /**
   * A stretched slice pays for no more statements than this, so that the clock is still watched.
   */
  private static final int MAX_STATEMENTS_PER_SLICE = 1 << 26;

  /** What the run has seen of one region. */
  private static final class Account {
    int visits;
    boolean isHot;
    int debt;
    boolean isResting;
  }

  private final Machine machine;
  private final RunState frame;
  private final CodeCache cache;
  private final Plan plan;
  private final Tuning tuning;
  private final Account[] accounts;
  private final List<Region> resting = new ArrayList<>();

  /** The loops that were reached since the last pulse, though not yet often enough. */
  private final List<Account> visited = new ArrayList<>();

  private int stretch = 1;

  CompiledTier(Machine machine, CodeCache cache, Tuning tuning) {
    this.machine = machine;
    this.frame = machine.frame();
    this.cache = cache;
    this.plan = cache.plan();
    this.tuning = tuning;
    this.accounts = new Account[plan.regions().size()];
    for (Region region : plan.regions()) {
      accounts[region.id()] = new Account();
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
    long statements = 2L * stretch * tuning.slice() * plan.longestShortLoop();
    if (resting.isEmpty()
        && stretch < Tuning.MAX_STRETCH
        && statements <= MAX_STATEMENTS_PER_SLICE) {
      setStretch(2 * stretch);
    }
    for (Region region : resting) {
      wake(region);
    }
    resting.clear();
    // A nest is worth compiling only if it turns often for the work that its inner loops do.
    for (Account account : visited) {
      account.visits = 0;
    }
    visited.clear();
  }

  private int runFrom(int statement) {
    boolean othersAreAwake = false;
    for (Region region : plan.beginningAt(statement)) {
      // Exact code keeps a loop for the rest of the slice, so it waits until faster code rests.
      if (!(region.style() == Region.Style.EXACT && othersAreAwake) && admits(region)) {
        return run(region, statement);
      }
      othersAreAwake |= !accounts[region.id()].isResting;
    }
    return Exit.YIELDED.code(statement);
  }

  private int run(Region region, int entry) {
    int budget = frame.budget();
    CompiledRegion compiled = cache.code(region);
    machine.probe().begins(RunListener.Activity.COMPILED);
    int code = compiled.run(frame, entry);
    int work = 1 + budget - frame.budget();
    // Code that yields at every turn, at a large literal say, is no better than code that refuses.
    int cost =
        Exit.OVERFLOWED.matches(code)
            ? OVERFLOW_COST
            : Exit.YIELDED.matches(code) ? REFUSAL_COST : 0;
    charge(region, cost - work);
    if (region.style() == Region.Style.EXACT) {}

    return code;
  }

  private boolean admits(Region region) {
    Account account = accounts[region.id()];
    if (account.isResting || frame.budget() < region.reserve()) {
      return false;
    }
    if (region.style() != Region.Style.EXACT && !valuesSuit(region, account)) {
      charge(region, REFUSAL_COST);
      return false;
    }
    if (!account.isHot) {
      if (account.visits == 0 && region.isLoop()) {
        visited.add(account);
      }
      account.isHot = ++account.visits > tuning.visits() * (region.isLoop() ? stretch : 1);
    }
    return account.isHot;
  }

  private boolean valuesSuit(Region region, Account account) {
    Registers registers = frame.registers();
    int[] variables = plan.variablesOf(region);
    if (registers.isAnyWide(variables)) {
      return false;
    }

    return region.isLoop()
        || region.style() != Region.Style.SPECULATIVE
        || registers.areWithin(variables, Region.CHUNK_BITS);
  }

  private void charge(Region region, int cost) {
    Account account = accounts[region.id()];
    int owed = account.debt + cost;
    account.debt = Math.max(0, Math.min(owed, MAX_DEBT));
    if (owed > MAX_DEBT) {
      account.isResting = true;
      resting.add(region);
      for (int entry : region.entries()) {
        machine.traps().release(entry);
      }
      setStretch(1);
    }
  }

  private void wake(Region region) {
    accounts[region.id()].isResting = false;
    for (int entry : region.entries()) {
      machine.traps().hold(entry);
    }
  }

  private void setStretch(int factor) {
    stretch = factor;
    frame.setSlice(factor * tuning.slice());
  }
}
