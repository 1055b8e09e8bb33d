package imp.cli.compare;

import imp.difftest.compare.Finding;
import imp.difftest.compare.Reproducer;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.reduce.Reducer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Turns findings into reproducers. */
final class Findings {
  private Findings() {}

  /**
   * Reduces a finding. For a foreign engine, the result holds exactly the program that the engine
   * was sent.
   */
  static Finding reduce(Finding finding) {
    Finding reduced = Reducer.reduce(finding);
    return reduced.engine() instanceof ForeignEngine foreign
        ? new Finding(foreign.asSent(reduced.test()), reduced.engine(), reduced.difference())
        : reduced;
  }

  /** The command that shows the disagreement again, once the reproducer is in {@code file}. */
  static String replay(Finding finding, String file) {
    List<String> words = new ArrayList<>(List.of("imp", "diff", file));
    if (finding.engine() instanceof ForeignEngine foreign) {
      words.addAll(foreign.arguments());
    }
    return Reproducer.shellLine(words);
  }

  /** Saves the reproducer under a name that no other file has, and returns the path. */
  static Path save(Finding finding, Path directory, String stem) throws IOException {
    Files.createDirectories(directory);
    String extension =
        finding.test().program().match(source -> ".imp", stack -> ".stk", func -> ".fun");
    Path path = directory.resolve(stem + extension);
    for (int copy = 2; Files.exists(path); copy++) {
      path = directory.resolve(stem + "-" + copy + extension);
    }
    return Files.writeString(
        path,
        Reproducer.write(finding, replay(finding, path.toString())),
        StandardOpenOption.CREATE_NEW);
  }
}
