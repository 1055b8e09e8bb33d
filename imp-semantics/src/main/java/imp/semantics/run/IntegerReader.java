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

  private final StringBuilder written = new StringBuilder();
  private int characters;
  private final Reader input;
  private final int maxBits;
  private final RunEnvironment environment;

  IntegerReader(Reader input, int maxBits, RunEnvironment environment) {
    this.input = input;
    this.maxBits = maxBits;
    this.environment = environment;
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
    return Decimal.parse(word.toString(), maxBits)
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
        return input.read();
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
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK;
  }
}
