package imp.semantics.run;

import java.math.BigInteger;
import java.util.SplittableRandom;

/**
 * The world outside one run: input, output, choices and the clock. All engines reach it through
 * this class, which does no arithmetic for them.
 */
public final class RunEnvironment {
  /** What {@link #tryReadWord} returns in place of an integer. */
  public static final long NO_WORD = Long.MIN_VALUE;

  /** Reading the clock takes longer than moving a word to or from a buffer. */
  private static final int BUFFERED_WORDS_PER_POLL = 256;

  private final Request request;
  private final IntegerReader input;
  private final SplittableRandom choices;
  private final long started = System.nanoTime();
  private final long allowedNanos;
  private int givenTaken;
  private int wordsUntilPoll;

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

  /** Prints the value as a line, unless the run is due to stop. Returns whether it printed. */
  public boolean tryPrintWord(long value) {
    if (request.output() instanceof WordOutput words) {
      if (!mayTransferWord(true)) {
        return false;
      }
      words.acceptWord(value);
      return true;
    }
    return tryPrint(Long.toString(value));
  }

  /** Prints the line, unless the run is due to stop. Returns whether it printed. */
  public boolean tryPrint(String line) {
    if (!mayTransferWord(false)) {
      return false;
    }
    try {
      print(line);
    } catch (ArithmeticException e) {
      // Fast code would take this for an overflow of its own, and print the line again.
      throw new IllegalStateException("the output failed", e);
    }
    return true;
  }

  /**
   * Takes the next integer of the input, if it is at hand, fits a word and the size limit, and the
   * run is not due to stop. Otherwise returns {@link #NO_WORD}, and leaves all of the integer to
   * {@link #read}. It neither waits nor throws.
   */
  public long tryReadWord() {
    return mayTransferWord(request.input() instanceof ExclusiveInput) ? input.tryNext() : NO_WORD;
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

  /** A {@link #poll} for a long conversion to run. A lambda would delay the first {@code read}. */
  public Runnable pollAt(int at) {
    return new Runnable() {
      @Override
      public void run() {
        poll(at);
      }
    };
  }

  /**
   * An embedder's reader or consumer may take any time, so a time limit is tested for each word.
   */
  private boolean mayTransferWord(boolean isBuffered) {
    if (allowedNanos == Long.MAX_VALUE || (isBuffered && --wordsUntilPoll > 0)) {
      return !Thread.currentThread().isInterrupted();
    }
    boolean isDue = isDueToStop();
    wordsUntilPoll = isDue ? 0 : BUFFERED_WORDS_PER_POLL;
    return !isDue;
  }
}
