package imp.jit.tier;

import imp.jit.codegen.ExitTable;
import imp.jit.ir.Graph;
import imp.jit.ir.Region;
import imp.jit.ir.SideExit;
import imp.jit.profile.ValueProfile;
import imp.jit.runtime.Activation;
import imp.vm.machine.Machine;
import imp.vm.machine.RunListener;
import imp.vm.machine.RunState;
import imp.vm.machine.Tier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Moves one run in and out of compiled code.
 *
 * <p>A guess that fails now and then is put up with: the machine does the statement, and the run
 * comes back at the next turn. So each region has a debt, which failures raise and useful work pays
 * off. When the debt is too high, the guess is dropped, the run is profiled from where it failed,
 * and the region is compiled again.
 */
final class CompiledTier implements Tier {
  /** What a failure costs, in turns of a loop. Inside the code it makes HotSpot deoptimise. */
  private static final int SIDE_EXIT_COST = 4096;

  private static final int REFUSAL_COST = 64;

  /** The clock is read after about so many statements, and one entry gets fuel for no more. */
  private static final int STATEMENTS_PER_POLL = 1 << 16;

  private static final int STATEMENTS_PER_ENTRY = 1 << 28;

  /** Inner loops may run so many times longer than the longest slice. */
  private static final int OVERRUN = 8;

  /** The first review comes after so many slices, and each later one after 16 times the turns. */
  private static final int SLICES_TO_REVIEW = 2048;

  /** What one run has seen of the region at one statement. */
  private static final class Account {
    boolean isTrapped;
    long debt;

    /** The slices start short, so that HotSpot has seen them end before it optimises the code. */
    int slice;

    /** For how many turns the variables that the code takes to be big have all been words. */
    long smallTurns;

    /** The turns made in compiled code, and after how many the branches are next reviewed. */
    long turns;

    long nextReview;
  }

  private final Machine machine;
  private final RunState state;
  private final CodeCache cache;
  private final Tuning tuning;
  private final Heat heat;
  private final Profiler profiler;
  private final Activation activation;
  private final Account[] accounts;

  /**
   * The regions that keep failing and are not compiled again. They are left alone until the next
   * pulse.
   */
  private final List<Integer> resting = new ArrayList<>();

  private long statementsSincePoll;

  /** An eager tier compiles all code that the run comes to. */
  CompiledTier(Machine machine, CodeCache cache, boolean isEager) {
    this.machine = machine;
    this.state = machine.state();
    this.cache = cache;
    this.tuning = cache.tuning();
    heat = new Heat(cache, isEager);
    profiler = new Profiler(machine, cache);
    activation = new Activation(state);
    accounts = new Account[cache.code().size()];
    for (int i = 0; i < accounts.length; i++) {
      if (cache.at(i).isPresent()) {
        trap(i, true);
      }
    }
  }

  @Override
  public void pulse(int statement) {
    for (int start : resting) {
      trap(start, true);
    }
    resting.clear();
    for (int head : heat.pulse(statement)) {
      trap(head, true);
      if (cache.at(head).isEmpty()) {
        profiler.open(tuning.window());
      }
    }
  }

  @Override
  public int enter(int statement) {
    int next = profiler.run(statement);
    boolean fromCompiledCode = false;
    while (next < accounts.length) {
      Optional<CompiledRegion> ready = cache.at(next);
      if (ready.isEmpty() && !(fromCompiledCode ? heat.continuesAt(next) : heat.isHot(next))) {
        return next;
      }
      CompiledRegion compiled = ready.isPresent() ? ready.get() : compile(next);
      if (!admits(compiled)) {
        return profiler.run(next);
      }
      ExitTable exit = run(compiled);
      next = exit.statement();
      if (exit.cause() == SideExit.Cause.GUESS) {
        fail(compiled, exit.guess().orElseThrow(), SIDE_EXIT_COST);
        return profiler.run(next);
      } else if (exit.cause() == SideExit.Cause.YIELD) {
        poll(next);
        return next;
      } else if (hasShrunk(compiled)) {
        return profiler.run(next);
      } else if (isDueForReview(compiled.region())) {
        next = review(compiled, next);
      }
      fromCompiledCode = true;
    }
    return next;
  }

  private CompiledRegion compile(int start) {
    poll(start);
    trap(start, true);
    account(start).slice = 0;
    return cache.compile(start, state.registers(), machine.listener());
  }

  private boolean admits(CompiledRegion compiled) {
    int start = compiled.region().start();
    if (state.fuelLeft() <= compiled.fuelReserve() || resting.contains(start)) {
      return false;
    }
    if (compiled.bits() > state.maxBits()) {
      trap(start, false);
      return false;
    }
    int slot = compiled.guard().failure(state.registers());
    if (slot >= 0) {
      ValueProfile guess;
      synchronized (cache.profile()) {
        guess = cache.profile().entry(start, slot);
      }
      fail(compiled, guess, Math.max(REFUSAL_COST, 4 * compiled.region().size()));
    }
    return slot < 0;
  }

  private ExitTable run(CompiledRegion compiled) {
    Region region = compiled.region();
    Account account = account(region.start());
    int most =
        Math.min(
            Math.min(Graph.MAX_TURNS, STATEMENTS_PER_ENTRY / region.size()),
            1024 * tuning.slice() + compiled.fuelReserve());
    int fuel = (int) Math.min(state.fuelLeft(), most);
    account.slice = Math.min(most / OVERRUN, account.slice + account.slice / 16 + 8);
    activation.begin(
        fuel, Math.max(compiled.fuelReserve(), fuel - account.slice), compiled.mostSaved());
    machine.listener().begins(RunListener.Activity.COMPILED);
    ExitTable exit = compiled.exits().get(compiled.code().run(activation));
    int turns = fuel - exit.restore(activation.saved(), state.registers());
    state.spend(turns);
    account.debt = Math.max(0, account.debt - turns - 1);
    account.smallTurns += turns;
    account.turns += turns;
    statementsSincePoll += (turns + 1L) * region.size();
    if (statementsSincePoll > STATEMENTS_PER_POLL && exit.statement() < accounts.length) {
      poll(exit.statement());
    }
    return exit;
  }

  private void fail(CompiledRegion compiled, ValueProfile guess, int cost) {
    int start = compiled.region().start();
    machine.listener().guessFailed(guess.position(), guess.subject());
    Account account = account(start);
    account.debt += cost;
    if (account.debt <= (long) tuning.patience() * SIDE_EXIT_COST) {
      return;
    }
    account.debt = 0;
    if (recompile(compiled)) {
      synchronized (cache.profile()) {
        guess.fail();
        if (cost != SIDE_EXIT_COST) {
          cache.observeEntry(compiled.region(), state.registers());
        }
      }
    } else {
      resting.add(start);
      trap(start, false);
    }
  }

  /**
   * Code for big variables is thrown away once they have long been words, so that the loop gets its
   * speed back.
   */
  private boolean hasShrunk(CompiledRegion compiled) {
    Region region = compiled.region();
    Account account = account(region.start());
    List<Integer> variables = compiled.bigVariables();
    for (int i = 0; i < variables.size(); i++) {
      if (state.registers().isWide(variables.get(i))) {
        account.smallTurns = 0;
      }
    }
    if (variables.isEmpty()
        || account.smallTurns < 16L * tuning.slice()
        || !cache.isBold(region.start())
        || !recompile(compiled)) {
      return false;
    }
    account.smallTurns = 0;
    synchronized (cache.profile()) {
      cache.profile().forget(region.start(), region.end());
    }
    return true;
  }

  private boolean isDueForReview(Region region) {
    Account account = account(region.start());
    if (account.turns < Math.max(account.nextReview, (long) SLICES_TO_REVIEW * tuning.slice())) {
      return false;
    }
    account.nextReview = 16 * account.turns;
    synchronized (cache.profile()) {
      return cache.isBold(region.start())
          && cache.profile().restartBranches(region.start(), region.end());
    }
  }

  /**
   * The first turns of a loop are often unlike the rest, so its branches are profiled again later.
   * Returns the next statement.
   */
  private int review(CompiledRegion compiled, int statement) {
    Region region = compiled.region();
    profiler.open(tuning.window());
    int next = profiler.run(statement);
    synchronized (cache.profile()) {
      if (cache.profile().haveBranchesChanged(region.start(), region.end())
          && cache.discard(compiled)) {
        heat.setHot(region.start());
      }
    }
    return next;
  }

  private boolean recompile(CompiledRegion compiled) {
    if (!cache.discard(compiled)) {
      return false;
    }
    heat.setHot(compiled.region().start());
    profiler.open(tuning.window());
    return true;
  }

  private void poll(int statement) {
    statementsSincePoll = 0;
    if (state.environment().isDueToStop()) {
      state.environment().poll(cache.code().positionOfLoop(statement));
    }
  }

  private Account account(int start) {
    if (accounts[start] == null) {
      accounts[start] = new Account();
    }
    return accounts[start];
  }

  /** Says whether the interpreter hands the run over at a statement. */
  private void trap(int statement, boolean isTrapped) {
    Account account = account(statement);
    if (isTrapped && !account.isTrapped) {
      machine.traps().hold(statement);
    } else if (!isTrapped && account.isTrapped) {
      machine.traps().release(statement);
    }
    account.isTrapped = isTrapped;
  }
}
