package imp.frontend.run;

import imp.frontend.text.Decimal;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigInteger;

/** Splits the input of a run into words, and reads them as integers. */
final class IntegerReader {
  private static final int MINUS_SIGN = 0x2212;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final Reader input;
  private final int maxBits;
  private final Host host;

  IntegerReader(Reader input, int maxBits, Host host) {
    this.input = input;
    this.maxBits = maxBits;
    this.host = host;
  }

  /** The next integer, for the {@code read} at {@code at}. */
  BigInteger next(int at) {
    int c = read(at);
    while (isSeparator(c)) {
      c = read(at);
    }
    if (c < 0) {
      throw new Stop(Reason.Fault.END_OF_INPUT, at);
    }
    StringBuilder word = new StringBuilder(c == '-' || c == MINUS_SIGN ? "-" : "+");
    if (c == '-' || c == MINUS_SIGN || c == '+') {
      c = read(at);
    }
    // The input may have no end, so a word is given up as soon as it cannot be accepted.
    do {
      if (!Decimal.isDigit(c)) {
        throw new Stop(Reason.Fault.NOT_AN_INTEGER, at);
      }
      if (word.length() == 2 && word.charAt(1) == '0') {
        word.setLength(1);
      }
      if (word.length() > Decimal.maxDigits(maxBits)) {
        throw new Stop(Reason.Limit.SIZE, at);
      }
      word.append((char) c);
      c = read(at);
    } while (c >= 0 && !isSeparator(c));
    return Decimal.parse(word.toString(), maxBits)
        .orElseThrow(() -> new Stop(Reason.Limit.SIZE, at));
  }

  private int read(int at) {
    while (true) {
      try {
        return input.read();
      } catch (InterruptedIOException stillWaiting) {
        host.poll(at);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static boolean isSeparator(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK;
  }
}
