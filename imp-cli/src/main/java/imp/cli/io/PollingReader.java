package imp.cli.io;

import imp.frontend.text.Decoding;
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
 * Reads standard input on another thread, and never waits long for it. So a run that waits in
 * {@code read} still notices its time limit and Ctrl-C.
 */
public final class PollingReader extends Reader {
  private static final int WAIT_MILLIS = 20;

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
    if (next == end) {
      awaitMore();
    }
    return end < 0 ? -1 : buffer[next++];
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    int c = read();
    if (c < 0) {
      return -1;
    }
    target[offset] = (char) c;
    return 1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void awaitMore() throws IOException {
    if (filling.isEmpty()) {
      FutureTask<Integer> task = new FutureTask<>(this::fill);
      Thread thread = new Thread(task, "imp-input");
      thread.setDaemon(true);
      thread.start();
      filling = Optional.of(task);
    }
    try {
      end = filling.get().get(WAIT_MILLIS, TimeUnit.MILLISECONDS);
      next = 0;
      filling = Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StillWaiting();
    } catch (TimeoutException e) {
      throw new StillWaiting();
    } catch (ExecutionException e) {
      throw new IOException("standard input cannot be read", e);
    }
  }

  private int fill() throws IOException {
    if (decoder.isEmpty()) {
      decoder = Optional.of(Decoding.reader(in));
    }
    return decoder.get().read(buffer);
  }
}
