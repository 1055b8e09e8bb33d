package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.Imp;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive that {@code mvn package} makes, and uses it with nothing else at hand. */
class PackageTest {
  @Test
  void itRunsAndVerifiesFromAReadOnlyDirectoryWithASpaceInItsName(@TempDir Path temp)
      throws Exception {
    String name = "imp-" + Imp.version();
    Path directory = Files.createDirectory(temp.resolve("my tools"));
    ProcessBuilder shell =
        new ProcessBuilder(
                "sh",
                "-ec",
                """
        tar -xzf "$1"; cd "$2"
        : > lib/imp.jsa
        chmod -R a-w ..; trap 'chmod -R u+w ..' EXIT
        bin/imp --version
        bin/imp run share/doc/imp/examples/factorial.imp n=5 --show result
        bin/imp verify share/doc/imp/examples/proved/division.imp | tail -n 1
        """,
                "sh",
                Script.ROOT.resolve("dist/target/" + name + ".tar.gz").toString(),
                name)
            .directory(directory.toFile());
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    assertThat(Result.of(shell.start()))
        .isEqualTo(
            new Result(
                0,
                "imp "
                    + Imp.version()
                    + "\nresult = 120\nverified: total correctness, 5 conditions proved\n",
                ""));
    Path home = directory.resolve(name);
    assertThat(home.resolve("bin/imp.cmd")).content().contains("imp.cli.Main %*\r\n");
    assertThat(home.resolve("share/man/man1/imp.1"))
        .content()
        .contains(".SS imp verify", "\\-\\-fuel N");
    assertThat(home.resolve("share/bash-completion/completions/imp"))
        .content()
        .contains("_picocli_imp_explore", "--engine");
  }
}
