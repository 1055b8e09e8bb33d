package imp.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the frozen folders, one for each release. */
final class Releases {
  private Releases() {}

  static List<Path> all() throws IOException {
    return list(Path.of("release"));
  }

  /** What a folder holds, in order. An empty one would let its tests pass, and so is an error. */
  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> paths = entries.sorted().toList();
      if (paths.isEmpty()) {
        throw new IOException(folder + " is empty");
      }
      return paths;
    }
  }
}
