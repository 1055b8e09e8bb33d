package imp.cli.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Writes JSON to standard output as it is produced. */
public final class Json {
  /** Writes one part of the document. */
  public interface Part {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private final JsonGenerator generator;
  private final Terminal terminal;
  private final StringBuilder decimal = new StringBuilder();
  private final char[] digits = new char[Long.toString(Long.MIN_VALUE).length()];

  public Json(Terminal terminal) {
    this.terminal = terminal;
    try {
      generator = new JsonFactory().createGenerator(terminal.newWriter());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void strings(JsonGenerator out, String field, List<String> strings)
      throws IOException {
    out.writeFieldName(field);
    out.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }

  /** Begins an object, and the array that is its first field. */
  public void beginWithArray(String field) {
    write(
        out -> {
          out.writeStartObject();
          out.writeArrayFieldStart(field);
        });
  }

  public void write(Part part) {
    try {
      part.writeTo(generator);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the integer as a string, and allocates nothing. */
  public void writeAsString(long value) {
    decimal.setLength(0);
    decimal.append(value).getChars(0, decimal.length(), digits, 0);
    try {
      generator.writeString(digits, 0, decimal.length());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the last part, and ends the line. */
  public void finish(Part part) {
    write(part);
    write(JsonGenerator::flush);
    terminal.println("");
  }
}
