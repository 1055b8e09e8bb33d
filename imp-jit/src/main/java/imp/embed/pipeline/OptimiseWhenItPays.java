package imp.embed.pipeline;

import imp.semantics.run.Deadline;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;

/**
 * Runs a large program as it stands, for about as long as optimising it would take. Only a run that
 * is not over by then is optimised, and starts again on the same input, with the lines that were
 * already printed held back. So a short run never waits for the optimiser, and a long one waits at
 * most twice.
 *
 * @param trial how long the plain program may run
 */
record OptimiseWhenItPays(Engine plain, Duration trial, Lazy<Engine> optimised) implements Engine {
  @Override
  public Outcome run(Request request) {
    if (optimised.isMade()) {
      return optimised.get().run(request);
    }
    Limits limits = request.limits();
    Deadline deadline = new Deadline(limits.time());
    Tape tape = new Tape(request);
    boolean isShort = limits.time().compareTo(trial) <= 0;
    Outcome first = plain.run(tape.start().withLimits(isShort ? limits : limits.withTime(trial)));
    // The optimiser may remove a computation that is over the size limit.
    if (!(hit(first, Reason.Limit.SIZE) || (hit(first, Reason.Limit.TIME) && !isShort))) {
      return first;
    }
    Outcome second = deadline.run(optimised, tape.start());
    return second instanceof Outcome.HitLimit stop
            && (hit(stop, Reason.Limit.TIME) || hit(stop, Reason.Limit.INTERRUPTED))
            && (!optimised.isMade() || tape.isBehind())
        ? new Outcome.HitLimit(stop.reason(), ((Outcome.Stopped) first).at(), first.state())
        : second;
  }

  private static boolean hit(Outcome outcome, Reason.Limit limit) {
    return outcome instanceof Outcome.HitLimit stop && stop.reason() == limit;
  }

  /** The input and output of a request, which can be started a second time. */
  private static final class Tape extends Reader {
    private final Request request;
    private final StringBuilder recorded = new StringBuilder();
    private int starts;
    private int position;
    private long linesShown;
    private long lines;

    Tape(Request request) {
      this.request = request;
    }

    Request start() {
      starts++;
      position = 0;
      lines = 0;
      return new Request(request.initial(), this, this::print, request.limits(), request.choices());
    }

    boolean isBehind() {
      return lines < linesShown || position < recorded.length();
    }

    private void print(String line) {
      if (++lines > linesShown) {
        linesShown++;
        request.output().accept(line);
      }
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (position < recorded.length()) {
        int count = Math.min(length, recorded.length() - position);
        recorded.getChars(position, position + count, buffer, offset);
        position += count;
        return count;
      }
      int count = request.input().read(buffer, offset, length);
      if (starts == 1 && count > 0) {
        position = recorded.append(buffer, offset, count).length();
      }
      return count;
    }

    @Override
    public void close() {}
  }
}
