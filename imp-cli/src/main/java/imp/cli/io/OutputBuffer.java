package imp.cli.io;

import java.io.IOException;
import java.io.OutputStream;

/** Gathers the bytes of standard output. One thread may write while another flushes. */
final class OutputBuffer extends OutputStream {
  /** A sign, 19 digits and the line end. */
  private static final int LONGEST_WORD = 21;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private final byte[] word = new byte[LONGEST_WORD];
  private int size;

  /** While the stream fails this is zero, so that the next write meets the failure too. */
  private int capacity = buffer.length;

  OutputBuffer(OutputStream out) {
    this.out = out;
  }

  /** Writes the value in decimal, and a line end. */
  synchronized void writeLine(long value) throws IOException {
    int start = LONGEST_WORD;
    word[--start] = '\n';
    // Every magnitude has a negative long, but not every one has a positive.
    long rest = value < 0 ? value : -value;
    // Each division waits for the one before, so each gives two digits.
    do {
      long quotient = rest / 100;
      int pair = (int) (quotient * 100 - rest);
      word[--start] = (byte) ('0' + pair % 10);
      word[--start] = (byte) ('0' + pair / 10);
      rest = quotient;
    } while (rest != 0);
    if (word[start] == '0') {
      start++;
    }
    if (value < 0) {
      word[--start] = '-';
    }
    append(word, start, LONGEST_WORD - start);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    append(bytes, offset, length);
  }

  @Override
  public synchronized void flush() throws IOException {
    drain();
    out.flush();
  }

  private void append(byte[] bytes, int offset, int length) throws IOException {
    if (length > capacity - size) {
      drain();
      if (length > capacity) {
        out.write(bytes, offset, length);
        return;
      }
    }
    System.arraycopy(bytes, offset, buffer, size, length);
    size += length;
  }

  private void drain() throws IOException {
    if (size > 0) {
      capacity = 0;
      out.write(buffer, 0, size);
      size = 0;
      capacity = buffer.length;
    }
  }
}
