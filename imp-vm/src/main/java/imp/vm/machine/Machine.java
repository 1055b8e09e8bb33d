package imp.vm.machine;

import imp.frontend.run.Outcome;
import imp.frontend.run.Request;
import imp.frontend.run.State;
import imp.frontend.run.Stop;
import java.util.List;

/**
 * One run of an {@link Executable}. Three executors take turns: the interpreter's loop until it
 * traps, a {@link Tier} as far as it can go, and the {@link Stepper} for the one statement at which
 * both gave up. None of them leaves a statement half done, so nothing is ever done twice.
 */
public final class Machine {
  /** The usual number of turns of short loops between two polls of the clock. */
  public static final int SLICE = 1 << 15;

  private final Executable executable;
  private final State initial;
  private final Frame frame;
  private final Traps traps;
  private final Guards guards;
  private final Probe probe;

  public Machine(Executable executable, Request request, int slice, Probe probe) {
    this.probe = probe;
    this.executable = executable;
    this.initial = request.initial();
    this.frame = new Frame(executable.flow(), request, slice);
    this.traps = new Traps(executable);
    this.guards = new Guards(executable, frame.registers(), traps);
  }

  public Frame frame() {
    return frame;
  }

  public Probe probe() {
    return probe;
  }

  public Traps traps() {
    return traps;
  }

  /** A tier must name the variables that it may have made wide. */
  public void written(List<Integer> registers) {
    for (int i = 0; i < registers.size(); i++) {
      guards.written(registers.get(i));
    }
  }

  public Outcome run(Tier tier) {
    Stepper stepper = new Stepper(executable.flow(), frame, guards, tier);
    int end = executable.flow().size();
    try {
      int next = tier.enter(interpret(0));
      while (next < end) {
        probe.begins(Probe.Activity.STEPPING);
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
    if (traps.isSet(statement)) {
      return statement;
    }
    probe.begins(Probe.Activity.INTERPRETING);
    int offset = Dispatch.run(traps.code(), frame.words(), executable.start(statement), frame);
    if (offset >= 0) {
      return executable.statementAt(offset);
    }
    int failed = executable.statementAt(~offset);
    guards.overflowed(failed);
    return failed;
  }
}
