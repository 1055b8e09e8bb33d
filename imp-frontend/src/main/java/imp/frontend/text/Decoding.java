package imp.frontend.text;

import java.nio.charset.StandardCharsets;

/** Turns the bytes of a file into the text that the readers expect, with {@code \n} line ends. */
public final class Decoding {
  private Decoding() {}

  public static String decode(byte[] bytes) {
    return normalize(new String(bytes, StandardCharsets.UTF_8));
  }

  /** Drops a byte-order mark and rewrites CR LF and CR as LF. */
  public static String normalize(String text) {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }
}
