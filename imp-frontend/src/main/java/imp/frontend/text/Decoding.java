package imp.frontend.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Turns the bytes of a file into the text that the readers expect, with {@code \n} line ends. */
public final class Decoding {
  private static final int SAMPLE = 4096;

  private Decoding() {}

  /**
   * Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Anything else is
   * Windows-1252.
   */
  public static String decode(byte[] bytes) {
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      return normalize(new String(bytes, wide.get()));
    }
    try {
      return normalize(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notUtf8) {
      boolean isMarked = begins(bytes, 0xEF, 0xBB, 0xBF);
      return normalize(
          new String(bytes, isMarked ? StandardCharsets.UTF_8 : Charset.forName("windows-1252")));
    }
  }

  /** Decodes a stream as it arrives: as UTF-8, unless its first bytes show a wider encoding. */
  public static Reader reader(InputStream in) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, 4);
    byte[] start = stream.readNBytes(2);
    stream.unread(start);
    if (wideCharset(start).isPresent() || begins(start, 0, 0)) {
      start = stream.readNBytes(4);
      stream.unread(start);
    }
    return new InputStreamReader(stream, wideCharset(start).orElse(StandardCharsets.UTF_8));
  }

  /** Drops a byte-order mark and rewrites CR LF and CR as LF. */
  public static String normalize(String text) {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Detects UTF-16 and UTF-32. Without a byte-order mark it goes by where the zero bytes are, since
   * most of a program is ASCII.
   */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    int size = Math.min(bytes.length, SAMPLE);
    int[] zeros = new int[4];
    for (int i = 0; i < size; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    if (begins(bytes, 0xFF, 0xFE, 0, 0)
        || (size >= 4 && 4 * Math.min(zeros[2], zeros[3]) == size && zeros[0] < zeros[1])) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (begins(bytes, 0, 0, 0xFE, 0xFF)
        || (size >= 4 && 4 * Math.min(zeros[0], zeros[1]) == size && zeros[3] < zeros[2])) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    int surplus = zeros[1] + zeros[3] - zeros[0] - zeros[2];
    if (begins(bytes, 0xFE, 0xFF) || (!begins(bytes, 0xFF, 0xFE) && -4 * surplus > size)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return begins(bytes, 0xFF, 0xFE) || 4 * surplus > size
        ? Optional.of(StandardCharsets.UTF_16LE)
        : Optional.empty();
  }

  private static boolean begins(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
