package imp.semantics.run;

import java.math.BigInteger;
import java.util.SplittableRandom;

/**
 * The world outside one run: input, output, choices and the clock. All engines reach it through
 * this class, which does no arithmetic for them.
 */
public final class RunEnvironment {
  private final Request request;
  private final IntegerReader input;
  private final SplittableRandom choices;
  private final long started = System.nanoTime();
  private final long allowedNanos;
  private int givenTaken;

  public RunEnvironment(Request request) {
    this.request = request;
    this.input = new IntegerReader(request.input(), request.limits().maxBits(), this);
    this.choices = new SplittableRandom(request.choices().seed().orElse(0));
    this.allowedNanos = request.limits().time().toNanos();
  }

  /** Takes one bit. True means the right-hand side of {@code or}. */
  public boolean choose() {
    String given = request.choices().given();
    if (givenTaken < given.length()) {
      return given.charAt(givenTaken++) == '1';
    }
    if (request.choices().seed().isEmpty()) {
      throw new Choices.Exhausted();
    }
    return choices.nextLong() < 0;
  }

  public void print(String line) {
    request.output().accept(line);
  }

  public BigInteger read(int at) {
    poll(at);
    return input.next(at);
  }

  /** Whether the time is up or the thread has been interrupted. */
  public boolean isDueToStop() {
    return Thread.currentThread().isInterrupted() || System.nanoTime() - started > allowedNanos;
  }

  /** Stops the run if it {@link #isDueToStop}. Engines call this after every so much work. */
  public void poll(int at) {
    if (isDueToStop()) {
      throw new Stop(
          Thread.currentThread().isInterrupted() ? Reason.Limit.INTERRUPTED : Reason.Limit.TIME,
          at);
    }
  }
}
