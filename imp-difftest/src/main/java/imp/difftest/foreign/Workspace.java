package imp.difftest.foreign;

import imp.frontend.text.Decoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary directory for an engine's files. */
record Workspace(Path directory) implements AutoCloseable {
  static Workspace create() throws IOException {
    return new Workspace(Files.createTempDirectory("imp-"));
  }

  /** Writes the program, and what it reads beside it, with {@code .in} added to the name. */
  Path write(Command.Question question) throws IOException {
    Path file = Files.writeString(directory.resolve(question.fileName()), question.contents());
    Files.writeString(inputOf(file), question.stdin().isEmpty() ? "" : question.stdin() + "\n");
    return file;
  }

  static Path inputOf(Path program) {
    return program.resolveSibling(program.getFileName() + ".in");
  }

  static String read(Path file) throws IOException {
    return Decoding.decode(Files.readAllBytes(file));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }
}
