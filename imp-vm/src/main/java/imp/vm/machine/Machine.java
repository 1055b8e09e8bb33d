package imp.vm.machine;

import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.semantics.run.Stop;

/**
 * One run of an {@link Executable}. Three executors take turns: the interpreter's loop until it
 * traps, a {@link Tier} as far as it can go, and the {@link ExactInterpreter} for the one statement
 * at which both gave up. None of them leaves a statement half done, so nothing is ever done twice.
 */
public final class Machine {
  /** The usual number of turns of short loops between two polls of the clock. */
  public static final int SLICE = 1 << 12;

  private final Executable executable;
  private final State initial;
  private final RunState state;
  private final Traps traps;
  private final ExactInterpreter exact;

  private final RunListener listener;

  public Machine(Executable executable, Request request, int slice, RunListener listener) {
    this.listener = listener;
    this.executable = executable;
    this.initial = request.initial();
    this.state = new RunState(executable.flow(), request, slice);
    this.traps = new Traps(executable);
    this.exact = new ExactInterpreter(executable.flow(), state);
    if (!state.registers().allowsAllWords()) {
      for (int i = 0; i < executable.flow().size(); i++) {
        traps.hold(i);
      }
    }
  }

  /**
   * Executes one statement exactly, and returns the index of the next. It is for a tier, during the
   * run.
   */
  public int step(int statement, OperationListener operations) {
    listener.begins(RunListener.Activity.STEPPING);
    return exact.step(statement, operations);
  }

  public RunState state() {
    return state;
  }

  public RunListener listener() {
    return listener;
  }

  public Traps traps() {
    return traps;
  }

  public Outcome run(Tier tier) {
    exact.setTier(tier);
    int end = executable.flow().size();
    try {
      int next = tier.enter(interpret(0));
      while (next < end) {
        next = tier.enter(interpret(step(next, OperationListener.NONE)));
      }
      return new Outcome.Terminated(state.snapshot(initial));
    } catch (Stop stop) {
      return stop.outcome(state.snapshot(initial), state.stack().chain());
    } finally {
      listener.ends(state::everWide);
    }
  }

  private int interpret(int statement) {
    Operation first = traps.firsts()[statement];
    if (first.op == Op.TRAP
        || (first.onObject == Op.TRAP
            && state.registers().isObject(state.stack().base + first.a))) {
      return statement;
    }
    listener.begins(RunListener.Activity.INTERPRETING);
    return DispatchLoop.run(traps.firsts(), statement, state.words(), state);
  }
}
