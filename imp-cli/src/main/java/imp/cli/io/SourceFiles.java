package imp.cli.io;

import imp.frontend.text.Decoding;
import imp.frontend.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads the files that arguments name. */
public final class SourceFiles {
  private static final String STDIN = "<stdin>";

  private SourceFiles() {}

  /** Reads the file, or standard input for {@code -}. */
  public static Source read(String name, Terminal terminal) {
    try {
      if (name.equals("-")) {
        return Source.read(STDIN, terminal.in());
      }
      if (Files.isDirectory(Path.of(name))) {
        throw Failure.badInput(name + ": is a directory, not a program");
      }
      try (InputStream in = Files.newInputStream(Path.of(name))) {
        return Source.read(name, in);
      }
    } catch (IOException e) {
      throw Failure.ofFile(name.equals("-") ? STDIN : name, e);
    } catch (InvalidPathException e) {
      throw Failure.badInput(name + ": is not a valid file name");
    }
  }

  public static Source inline(String text) {
    return new Source("<inline>", Decoding.normalize(text));
  }
}
