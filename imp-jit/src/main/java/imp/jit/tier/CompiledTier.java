package imp.jit.tier;

import imp.jit.build.Linkage;
import imp.jit.codegen.ExitTable;
import imp.jit.ir.Graph;
import imp.jit.ir.Region;
import imp.jit.ir.SideExit;
import imp.jit.profile.ValueProfile;
import imp.jit.runtime.Activation;
import imp.jit.runtime.SavedFrames;
import imp.vm.machine.Machine;
import imp.vm.machine.RunListener;
import imp.vm.machine.RunState;
import imp.vm.machine.Tier;
import java.util.ArrayList;
import java.util.BitSet;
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
    activation = new Activation(state, cache.code().topLevel().endRegister());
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
    for (int head : heat.pulse(statement, state.stack())) {
      trap(head, true);
      if (cache.at(head).isEmpty()) {
        profiler.open(cache.window(head));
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
        if (fail(compiled, exit.guess().orElseThrow(), SIDE_EXIT_COST)) {
          profiler.observeVariables(next);
          profiler.watch(exit.origin());
        }
        return profiler.run(next);
      } else if (exit.cause() == SideExit.Cause.YIELD) {
        poll(next);
        return isDueForReview(compiled) ? review(compiled, next) : next;
      } else if (hasShrunk(compiled, next)) {
        return profiler.run(next);
      } else if (isDueForReview(compiled)) {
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
    for (int head : heat.coolAround(start, state.stack())) {
      trap(head, false);
    }
    return cache.compile(start, profiler, machine.listener());
  }

  private boolean admits(CompiledRegion compiled) {
    int start = compiled.region().start();
    if (state.fuelLeft() <= compiled.fuelReserve()
        || resting.contains(start)
        || (compiled.hasCalls() && state.stack().room() < Linkage.INLINING_DEPTH)) {
      return false;
    }
    if (compiled.bits() > state.maxBits()) {
      trap(start, false);
      return false;
    }
    int slot = compiled.guard().failure(state.registers(), state.stack());
    if (slot >= 0) {
      ValueProfile guess;
      synchronized (cache.profile()) {
        guess = cache.profile().entry(start, slot);
      }
      if (fail(compiled, guess, Math.max(REFUSAL_COST, 4 * compiled.region().size()))) {
        synchronized (cache.profile()) {
          profiler.observeEntry(compiled.region());
        }
      }
    }
    return slot < 0;
  }

  private ExitTable run(CompiledRegion compiled) {
    Region region = compiled.region();
    Account account = account(region.start());
    int most =
        Math.min(
            Math.min(Graph.MAX_TURNS, STATEMENTS_PER_ENTRY / compiled.longest()),
            1024 * tuning.slice() + compiled.fuelReserve());
    account.slice = Math.min(most / OVERRUN, account.slice + account.slice / 16 + 8);
    long fuelBefore = state.fuelLeft();
    activation.begin(
        most,
        compiled.fuelReserve(),
        account.slice,
        Math.max(most, nextReview(account) - account.turns),
        Math.min(state.stack().room(), compiled.nativeRoom()));
    activation.fix(compiled.fixedGlobals());
    SavedFrames frames = activation.frames();
    frames.reserve(compiled.localWords());
    machine.listener().begins(RunListener.Activity.COMPILED);
    ExitTable exit = compiled.exits().get(compiled.code().run(activation));
    activation.unfix();
    exit.restore(frames, state);
    while (exit.cause() == SideExit.Cause.CALL) {
      exit = compiled.exits().get(frames.takeBack());
      exit.restore(frames, state);
    }
    activation.settle(exit.fuel(frames));
    long turns = fuelBefore - state.fuelLeft();
    account.debt = Math.max(0, account.debt - turns - 1);
    account.smallTurns += turns;
    account.turns += turns;
    statementsSincePoll += (turns + 1L) * compiled.longest();
    if (statementsSincePoll > STATEMENTS_PER_POLL && exit.statement() < accounts.length) {
      poll(exit.statement());
    }
    return exit;
  }

  /** Returns whether the guess has been dropped. */
  private boolean fail(CompiledRegion compiled, ValueProfile guess, int cost) {
    int start = compiled.region().start();
    machine.listener().guessFailed(guess.position(), guess.subject());
    Account account = account(start);
    account.debt += cost;
    if (account.debt <= (long) tuning.patience() * SIDE_EXIT_COST) {
      return false;
    }
    account.debt = 0;
    if (!recompile(compiled)) {
      resting.add(start);
      trap(start, false);
      return false;
    }
    synchronized (cache.profile()) {
      guess.fail();
    }
    return true;
  }

  /**
   * Code for big variables is thrown away once they have long been words, so that the loop gets its
   * speed back.
   */
  private boolean hasShrunk(CompiledRegion compiled, int statement) {
    Region region = compiled.region();
    boolean isInRegion = !compiled.hasCalls() || region.contains(statement);
    Account account = account(region.start());
    List<Integer> variables = compiled.bigVariables();
    for (int i = 0; i < variables.size(); i++) {
      if (!isInRegion || state.registers().isObject(state.stack().slot(variables.get(i)))) {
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

  private long nextReview(Account account) {
    return Math.max(account.nextReview, (long) SLICES_TO_REVIEW * tuning.slice());
  }

  private boolean isDueForReview(CompiledRegion compiled) {
    Account account = account(compiled.region().start());
    if (account.turns < nextReview(account)) {
      return false;
    }
    account.nextReview = 16 * account.turns;
    synchronized (cache.profile()) {
      return cache.isBold(compiled.region().start())
          && cache.profile().restartBranches(statementsOf(compiled));
    }
  }

  /**
   * The first turns of a loop are often unlike the rest, so its branches are profiled again later.
   * Returns the next statement.
   */
  private int review(CompiledRegion compiled, int statement) {
    profiler.open(tuning.window());
    int next = profiler.run(statement);
    synchronized (cache.profile()) {
      if (cache.profile().haveBranchesChanged(statementsOf(compiled)) && cache.discard(compiled)) {
        heat.setHot(compiled.region().start());
      }
    }
    return next;
  }

  private boolean recompile(CompiledRegion compiled) {
    if (!cache.discard(compiled)) {
      return false;
    }
    heat.setHot(compiled.region().start());
    profiler.open(cache.window(compiled.region().start()));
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

  private static BitSet statementsOf(CompiledRegion compiled) {
    BitSet statements = new BitSet();
    for (Region region : compiled.regions()) {
      statements.set(region.start(), region.end());
    }
    return statements;
  }
}
