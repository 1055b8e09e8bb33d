package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.difftest.compare.TestCase;
import imp.difftest.suite.SuitePicker;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Writes generated programs as scripts. */
final class SuiteExport {
  private SuiteExport() {}

  /** Writes nothing unless the directory is new or empty. */
  static void write(
      List<SuitePicker.Pick> picks, Path directory, ScriptRunner runner, Terminal terminal) {
    try {
      Files.createDirectories(directory);
      try (Stream<Path> entries = Files.list(directory)) {
        if (entries.findAny().isPresent()) {
          throw Failure.badInput(directory + ": is not empty, so no suite is written there");
        }
      }
      int digits = Integer.toString(picks.size()).length();
      for (int i = 0; i < picks.size(); i++) {
        TestCase test = picks.get(i).test();
        String number = String.format(Locale.ROOT, "%0" + digits + "d", i + 1);
        Path file =
            directory.resolve(number + "-" + picks.get(i).topic() + Findings.extension(test));
        String stdin = test.stdin().isEmpty() ? "" : "// stdin: " + test.stdin() + "\n";
        Files.writeString(
            file, stdin + test.program().source().text(), StandardOpenOption.CREATE_NEW);
        runner.update(ScriptFile.read(file.toString(), terminal), terminal);
      }
    } catch (FileAlreadyExistsException e) {
      throw Failure.badInput(directory + ": is not a directory");
    } catch (IOException e) {
      throw Failure.ofFile(directory.toString(), e);
    }
  }
}
