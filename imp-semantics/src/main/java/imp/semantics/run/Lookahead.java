package imp.semantics.run;

import java.io.IOException;
import java.io.Reader;
import java.util.Optional;

/** The characters of the input that have been looked at, but not yet taken. */
final class Lookahead {
  /** How far {@link #peek} can see. */
  static final int REACH = 32;

  static final int END = -1;

  /** Only {@link #take} can tell what comes here, because it has to wait or to fail. */
  static final int UNKNOWN = -2;

  private static final int BLOCK = 1 << 13;

  private final Reader input;
  private final boolean readsAhead;
  private final char[] buffer;
  private int next;
  private int end;

  // What the reader did after the buffered characters. It is passed on when they have been taken.
  private boolean ended;
  private Optional<Exception> failure = Optional.empty();

  Lookahead(Reader input) {
    this.input = input;
    this.readsAhead = input instanceof ExclusiveInput;
    this.buffer = new char[readsAhead ? BLOCK : REACH];
  }

  /** The character after {@code offset} others, which must have been peeked at. Never waits. */
  int peek(int offset) {
    return next + offset < end ? buffer[next + offset] : fetch(offset);
  }

  /** Takes characters that have been peeked at, which may include the end. */
  void skip(int count) {
    next += count;
    if (next > end) {
      next = end;
      ended = false;
    }
  }

  /** Takes one character, as {@link Reader#read()} does. */
  int take() throws IOException {
    if (next < end) {
      return buffer[next++];
    } else if (ended) {
      ended = false;
      return END;
    } else if (failure.isPresent()) {
      Exception held = failure.get();
      failure = Optional.empty();
      if (held instanceof IOException e) {
        throw e;
      }
      throw (RuntimeException) held;
    }
    return input.read();
  }

  private int fetch(int offset) {
    System.arraycopy(buffer, next, buffer, 0, end - next);
    end -= next;
    next = 0;
    if (!ended && failure.isEmpty() && isReady()) {
      try {
        fill();
      } catch (IOException | RuntimeException e) {
        failure = Optional.of(e);
      }
    }
    return offset < end ? buffer[offset] : ended ? END : UNKNOWN;
  }

  private void fill() throws IOException {
    int result = readsAhead ? input.read(buffer, end, buffer.length - end) : input.read();
    if (result < 0) {
      ended = true;
    } else if (readsAhead) {
      end += result;
    } else {
      buffer[end++] = (char) result;
    }
  }

  private boolean isReady() {
    try {
      return input.ready();
    } catch (IOException | RuntimeException e) {
      // A reader that cannot tell may still be able to read.
      return false;
    }
  }
}
