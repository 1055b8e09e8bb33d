package imp.cli.io;

import imp.frontend.text.Decoding;
import imp.semantics.run.ExclusiveInput;
import imp.semantics.run.StillWaiting;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Reads standard input, and leaves any waiting for it to another thread. So a run that waits in
 * {@code read} still notices its time limit and Ctrl-C.
 */
public final class PollingReader extends Reader implements ExclusiveInput {
  private static final int WAIT_MILLIS = 20;

  /** In every encoding, this many bytes hold a whole character, even after a byte-order mark. */
  private static final int ENOUGH_BYTES = 8;

  private final InputStream in;
  private final char[] buffer = new char[1 << 16];
  private int next;
  private int end;
  private Optional<Reader> decoder = Optional.empty();
  private Optional<Future<Integer>> filling = Optional.empty();

  public PollingReader(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? buffer[next++] : -1;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, end - next);
    System.arraycopy(buffer, next, target, offset, count);
    next += count;
    return count;
  }

  @Override
  public boolean ready() {
    return next != end || canFillAtOnce();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean hasMore() throws IOException {
    if (next == end) {
      end = canFillAtOnce() ? fillAtOnce() : awaitFill();
      next = 0;
    }
    return end >= 0;
  }

  private boolean canFillAtOnce() {
    try {
      return filling.isEmpty() && in.available() >= ENOUGH_BYTES;
    } catch (IOException e) {
      // Some devices cannot tell. If this one cannot be read either, reading will say so.
      return false;
    }
  }

  private int fillAtOnce() throws IOException {
    try {
      return fill();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private int awaitFill() throws IOException {
    if (filling.isEmpty()) {
      FutureTask<Integer> task = new FutureTask<>(this::fill);
      Thread thread = new Thread(task, "imp-input");
      thread.setDaemon(true);
      thread.start();
      filling = Optional.of(task);
    }
    try {
      int count = filling.get().get(WAIT_MILLIS, TimeUnit.MILLISECONDS);
      filling = Optional.empty();
      return count;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StillWaiting();
    } catch (TimeoutException e) {
      throw new StillWaiting();
    } catch (ExecutionException e) {
      throw unreadable(e);
    }
  }

  private int fill() throws IOException {
    if (decoder.isEmpty()) {
      decoder = Optional.of(Decoding.reader(in));
    }
    return decoder.get().read(buffer);
  }

  private static IOException unreadable(Exception cause) {
    return new IOException("standard input cannot be read", cause);
  }
}
