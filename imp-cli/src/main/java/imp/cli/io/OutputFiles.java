package imp.cli.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes the files that arguments name. */
public final class OutputFiles {
  private OutputFiles() {}

  /**
   * Replaces the contents of the file atomically, so that a failure leaves it as it was. A link to
   * it stays a link, and it keeps its permissions.
   */
  public static void replace(Path file, byte[] contents) {
    try {
      boolean exists = Files.exists(file);
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      if (exists && (!Files.isRegularFile(target) || !Files.isWritable(target))) {
        throw Failure.badInput(file + ": is not a file that can be written");
      }
      if (!Files.isDirectory(target.resolveSibling("."))) {
        throw Failure.badInput(file + ": its directory does not exist");
      }
      Path draft = target.resolveSibling(".imp-" + UUID.randomUUID());
      try {
        Files.createFile(draft);
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        Files.write(draft, contents, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw Failure.ofFile(file.toString(), e);
    }
  }
}
