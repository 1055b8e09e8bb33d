package imp.embed.pipeline;

import imp.semantics.run.Deadline;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.WordOutput;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Runs a large program unoptimised, for about as long as optimising it would take. If the run has
 * not ended by then, the program is optimised and run again from the start. The second run reads
 * the same input, and does not repeat the lines that the first one printed. So a short run never
 * waits for the optimiser, and a long one loses about twice the optimiser's time.
 *
 * @param headStart how long the unoptimised program may run
 */
record OptimiseWhenItPays(Engine unoptimised, Duration headStart, Lazy<Engine> optimised)
    implements Engine {
  @Override
  public Outcome run(Request request) {
    if (optimised.isMade()) {
      return optimised.get().run(request);
    }
    Limits limits = request.limits();
    Deadline deadline = new Deadline(limits.time());
    Replay replay = new Replay(request);
    boolean isShort = limits.time().compareTo(headStart) <= 0;
    Outcome first =
        unoptimised.run(replay.start().withLimits(isShort ? limits : limits.withTime(headStart)));
    // The optimiser may remove a computation that is over the size limit.
    if (!(hit(first, Reason.Limit.SIZE) || (hit(first, Reason.Limit.TIME) && !isShort))) {
      return first;
    }
    Outcome second = deadline.run(optimised, replay.start());
    return second instanceof Outcome.HitLimit stop
            && (hit(stop, Reason.Limit.TIME) || hit(stop, Reason.Limit.INTERRUPTED))
            && (!optimised.isMade() || replay.isBehind())
        ? new Outcome.HitLimit(stop.reason(), ((Outcome.Stopped) first).at(), first.state())
        : second;
  }

  private static boolean hit(Outcome outcome, Reason.Limit limit) {
    return outcome instanceof Outcome.HitLimit stop && stop.reason() == limit;
  }

  /**
   * Records the input and counts the output of a run, so that a second run can repeat it unseen.
   */
  private static final class Replay extends Reader {
    private final Request request;
    private final StringBuilder recorded = new StringBuilder();
    private final char[] character = new char[1];
    private int starts;
    private int position;
    private long linesShown;
    private long lines;

    Replay(Request request) {
      this.request = request;
    }

    Request start() {
      starts++;
      position = 0;
      lines = 0;
      return new Request(request.initial(), this, output(), request.limits(), request.choices());
    }

    boolean isBehind() {
      return lines < linesShown || position < recorded.length();
    }

    private Consumer<String> output() {
      if (!(request.output() instanceof WordOutput words)) {
        return this::print;
      }
      return new WordOutput() {
        @Override
        public void accept(String line) {
          print(line);
        }

        @Override
        public void acceptWord(long value) {
          if (countLine()) {
            words.acceptWord(value);
          }
        }
      };
    }

    private void print(String line) {
      if (countLine()) {
        request.output().accept(line);
      }
    }

    /** Returns whether the line is new. */
    private boolean countLine() {
      boolean isNew = ++lines > linesShown;
      linesShown = Math.max(lines, linesShown);
      return isNew;
    }

    @Override
    public boolean ready() throws IOException {
      return position < recorded.length() || request.input().ready();
    }

    @Override
    public int read() throws IOException {
      return read(character, 0, 1) < 0 ? -1 : character[0];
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
