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
  public static final int SLICE = 1 << 15;

  private final Executable executable;
  private final State initial;
  private final RunState frame;
  private final Traps traps;

  private final RunListener probe;

  public Machine(Executable executable, Request request, int slice, RunListener probe) {
    this.probe = probe;
    this.executable = executable;
    this.initial = request.initial();
    this.frame = new RunState(executable.flow(), request, slice);
    this.traps = new Traps(executable);
    if (!frame.registers().allowsAllWords()) {
      for (int i = 0; i < executable.flow().size(); i++) {
        traps.hold(i);
      }
    }
  }

  public RunState frame() {
    return frame;
  }

  public RunListener probe() {
    return probe;
  }

  public Traps traps() {
    return traps;
  }

  public Outcome run(Tier tier) {
    ExactInterpreter stepper = new ExactInterpreter(executable.flow(), frame, tier);
    int end = executable.flow().size();
    try {
      int next = tier.enter(interpret(0));
      while (next < end) {
        probe.begins(RunListener.Activity.STEPPING);
        next = tier.enter(interpret(stepper.step(next)));
      }
      return new Outcome.Terminated(frame.state(initial));
    } catch (Stop stop) {
      return stop.outcome(frame.state(initial));
    } finally {
      probe.ends(frame::everWide);
    }
  }

  private int interpret(int statement) {
    Operation first = traps.first(statement);
    if (first.op == Op.TRAP || frame.registers().isWide(first.a)) {
      return statement;
    }
    probe.begins(RunListener.Activity.INTERPRETING);
    return DispatchLoop.run(first, frame.words(), 0, frame);
  }
}
