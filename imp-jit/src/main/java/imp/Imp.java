package imp;

import imp.api.ImpProgram;
import imp.api.SyntaxException;
import imp.embed.library.CompiledText;
import imp.frontend.text.Decoding;
import imp.frontend.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * The entry point for embedding: compiles IMP, in any dialect, or stack code. A name that ends in
 * {@code .fun} means FUNC, whose value is the variable {@code it} of the final state.
 *
 * <pre>{@code
 * var factorial = Imp.compile("f := 1; while n > 0 do f := f * n; n := n - 1 done");
 * BigInteger f = factorial.run(Map.of("n", 25)).get("f");
 * }</pre>
 */
public final class Imp {
  private Imp() {}

  /**
   * Compiles a text under the name {@code <string>}.
   *
   * @param text source or stack code
   * @return the program
   * @throws SyntaxException if the text is not a program of integers
   */
  public static ImpProgram compile(String text) {
    return compile(text, "<string>");
  }

  /**
   * Compiles a text.
   *
   * @param text source or stack code
   * @param name the file name for positions and profilers
   * @return the program
   * @throws SyntaxException if the text is not a program of integers
   */
  public static ImpProgram compile(String text, String name) {
    return CompiledText.of(new Source(name, Decoding.normalize(text))).embedded();
  }

  /**
   * Compiles a file, in any of the encodings that {@code imp run} reads.
   *
   * @param file source or stack code
   * @return the program
   * @throws IOException if the file cannot be read, or is over 64 MiB
   * @throws SyntaxException if it is not a program of integers
   */
  public static ImpProgram compile(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return CompiledText.of(Source.read(file.toString(), in)).embedded();
    }
  }

  /** {@return the version of this library, such as {@code 0.1.0}} */
  public static String version() {
    try (InputStream in = Objects.requireNonNull(Imp.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
