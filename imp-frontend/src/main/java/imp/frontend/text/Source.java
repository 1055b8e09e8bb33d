package imp.frontend.text;

import java.io.IOException;
import java.io.InputStream;

/**
 * The text of a program, with the name under which messages show it.
 *
 * <p>Everywhere else a source position is an {@code int} named {@code at}: an offset into the text.
 */
public record Source(String name, String text) {
  /** The largest file that is read as a program. */
  public static final int MAX_BYTES = 64 << 20;

  /** A line and a column, both counted from 1. Columns count code points. */
  public record Location(int line, int column) {
    @Override
    public String toString() {
      return line + ":" + column;
    }
  }

  /** Reads a file's bytes, in any encoding that {@link Decoding} knows. */
  public static Source read(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new IOException("is over the limit of " + (MAX_BYTES >> 20) + " MiB for a source file");
    }
    return new Source(name, Decoding.decode(bytes));
  }

  /** The same text, under a name with no directories. */
  public Source withFileNameOnly() {
    return new Source(
        name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1), text);
  }

  /** Finds one position. For many, keep a {@link LineIndex}. */
  public Location locate(int at) {
    return new LineIndex(this).locate(at);
  }

  public String describe(int at, String message) {
    return new LineIndex(this).describe(at, message);
  }
}
