package imp.dist;

import imp.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;

/**
 * Writes the shell completion and the manual page, from the same descriptions as {@code --help}.
 */
public final class SharedFiles {
  private SharedFiles() {}

  /** Takes the directory to write into. */
  public static void main(String[] args) throws IOException {
    CommandLine line = Cli.all();
    write(
        Path.of(args[0], "bash-completion", "completions", "imp"), AutoComplete.bash("imp", line));
    write(Path.of(args[0], "man", "man1", "imp.1"), ManualPage.of(line));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
