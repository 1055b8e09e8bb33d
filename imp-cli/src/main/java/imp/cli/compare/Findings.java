package imp.cli.compare;

import imp.difftest.compare.Finding;
import imp.difftest.compare.Reproducer;
import imp.difftest.compare.TestCase;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.foreign.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Turns findings into reproducers. */
final class Findings {
  private Findings() {}

  /** For a foreign engine, the finding with a program that sets its own inputs, as it was sent. */
  static Finding asSent(Finding finding) {
    return finding.engine() instanceof ForeignEngine foreign
        ? new Finding(foreign.asSent(finding.test()), foreign, finding.difference())
        : finding;
  }

  /** The program as its engine read it. */
  static String text(Finding finding) {
    return finding.engine() instanceof ForeignEngine foreign && foreign.role() != Role.MACHINE
        ? foreign.text(finding.test())
        : asSent(finding).test().program().source().text();
  }

  /** The command that shows the disagreement again, once the reproducer is in {@code file}. */
  static String replay(Finding finding, List<Entrant> entrants, String file) {
    List<String> words = new ArrayList<>(List.of("imp", "diff", file));
    entrants.stream()
        .filter(entrant -> entrant.engine().equals(finding.engine()))
        .forEach(entrant -> words.addAll(entrant.arguments()));
    return Reproducer.shellLine(words);
  }

  /** Saves the reproducer under a name that no other file has, and returns the path. */
  static Path save(Finding finding, List<Entrant> entrants, Path directory, String stem)
      throws IOException {
    Files.createDirectories(directory);
    String extension = extension(finding.test());
    Path path = directory.resolve(stem + extension);
    for (int copy = 2; Files.exists(path); copy++) {
      path = directory.resolve(stem + "-" + copy + extension);
    }
    return Files.writeString(
        path,
        Reproducer.write(asSent(finding), replay(finding, entrants, path.toString())),
        StandardOpenOption.CREATE_NEW);
  }

  static String extension(TestCase test) {
    return test.program().match(source -> ".imp", stack -> ".stk", func -> ".fun");
  }
}
