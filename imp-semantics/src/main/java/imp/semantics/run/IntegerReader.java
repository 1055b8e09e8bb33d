package imp.semantics.run;

import imp.frontend.text.Decimal;
import imp.frontend.text.SafeText;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigInteger;

/** Splits the input of a run into words, and reads them as integers. */
final class IntegerReader {
  private static final int MINUS_SIGN = 0x2212;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  /** Of a word that is no integer, this much is read for the message. */
  private static final int MAX_QUOTED = 64;

  /** The input may have no end, so the clock is read after every so many characters. */
  private static final int POLL_MASK = 0xFFFF;

  /** {@link #tryNext} leaves a longer gap to {@link #next}, which looks at the clock. */
  private static final int MAX_GAP = 256;

  private final StringBuilder written = new StringBuilder();
  private int characters;
  private final Lookahead input;
  private final int maxBits;
  private final long largestWord;
  private final RunEnvironment environment;

  IntegerReader(Reader input, int maxBits, RunEnvironment environment) {
    this.input = new Lookahead(input);
    this.largestWord = maxBits < Long.SIZE - 1 ? (1L << maxBits) - 1 : Long.MAX_VALUE;
    this.maxBits = maxBits;
    this.environment = environment;
  }

  /**
   * The next integer, or {@link RunEnvironment#NO_WORD} if that is left to {@link #next}. It looks
   * at no character that {@code next} would not take.
   */
  long tryNext() {
    int c = input.peek(0);
    for (int gap = 0; isSeparator(c) && gap < MAX_GAP; gap++) {
      input.skip(1);
      c = input.peek(0);
    }
    boolean isNegative = c == '-' || c == MINUS_SIGN;
    int signLength = isNegative || c == '+' ? 1 : 0;
    int length = signLength;
    long magnitude = 0;
    for (c = input.peek(length); Decimal.isDigit(c); c = input.peek(length)) {
      if (magnitude > Long.MAX_VALUE / 10 || ++length == Lookahead.REACH) {
        return RunEnvironment.NO_WORD;
      }
      magnitude = magnitude * 10 + (c - '0');
      if (magnitude < 0 || magnitude > largestWord) {
        return RunEnvironment.NO_WORD;
      }
    }
    if (length == signLength || !(c == Lookahead.END || isSeparator(c))) {
      return RunEnvironment.NO_WORD;
    }
    input.skip(length + 1);
    return isNegative ? -magnitude : magnitude;
  }

  /** The next integer, for the {@code read} at {@code at}. */
  BigInteger next(int at) {
    int c = read(at);
    while (isSeparator(c)) {
      c = read(at);
    }
    written.setLength(0);
    written.append((char) c);
    if (c < 0) {
      throw new Stop(Reason.Fault.END_OF_INPUT, at);
    }
    StringBuilder word = new StringBuilder(c == '-' || c == MINUS_SIGN ? "-" : "+");
    if (c == '-' || c == MINUS_SIGN || c == '+') {
      c = readInWord(at);
    }
    // The input may have no end, so a word is given up as soon as it cannot be accepted.
    do {
      if (!Decimal.isDigit(c)) {
        while (c >= 0 && written.length() < MAX_QUOTED) {
          c = readInWord(at);
        }
        throw new Stop(Reason.Fault.NOT_AN_INTEGER, at, SafeText.quoted(written.toString()));
      }
      if (word.length() == 2 && word.charAt(1) == '0') {
        word.setLength(1);
      }
      if (word.length() > Decimal.maxDigits(maxBits)) {
        throw new Stop(Reason.Limit.SIZE, at);
      }
      word.append((char) c);
      c = readInWord(at);
    } while (c >= 0);
    return Decimal.parse(word.toString(), maxBits, environment.pollAt(at))
        .orElseThrow(() -> new Stop(Reason.Limit.SIZE, at));
  }

  /** The next character of the word, or -1 at its end. */
  private int readInWord(int at) {
    int c = read(at);
    if (c < 0 || isSeparator(c)) {
      return -1;
    }
    if (written.length() < MAX_QUOTED) {
      written.append((char) c);
    }
    return c;
  }

  private int read(int at) {
    if ((++characters & POLL_MASK) == 0) {
      environment.poll(at);
    }
    while (true) {
      try {
        return input.take();
      } catch (StillWaiting e) {
        environment.poll(at);
      } catch (IOException e) {
        // A PipedReader reports an interrupt so, and clears it. A subclass is some other failure.
        if (e.getClass() == InterruptedIOException.class
            || Thread.currentThread().isInterrupted()) {
          Thread.currentThread().interrupt();
          throw new Stop(Reason.Limit.INTERRUPTED, at);
        }
        throw new UncheckedIOException(e);
      }
    }
  }

  private static boolean isSeparator(int c) {
    if (c > ' ' && c < 0x80) {
      return false;
    }
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK;
  }
}
