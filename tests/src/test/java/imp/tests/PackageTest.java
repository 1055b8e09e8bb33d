package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.Imp;
import imp.dist.ThirdPartyNotices;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unpacks the archive that {@code mvn package} makes, and uses it with nothing else at hand. */
class PackageTest {
  private static final String NAME = "imp-" + Imp.version();
  private static final String ARCHIVE = Script.ROOT.resolve("dist/target/" + NAME).toString();

  @Test
  void itRunsAndVerifiesFromAReadOnlyDirectoryWithASpaceInItsName(@TempDir Path temp)
      throws Exception {
    Path directory = Files.createDirectory(temp.resolve("my tools"));
    String script =
        """
        tar -xzf "$1"; cd "$2"
        : > lib/imp.jsa
        chmod -R a-w ..; trap 'chmod -R u+w ..' EXIT
        bin/imp --version
        bin/imp run share/doc/imp/examples/factorial.imp n=5 --show result
        bin/imp verify share/doc/imp/examples/proved/division.imp | tail -n 1
        """;
    assertThat(sh(directory, script))
        .isEqualTo(
            new Result(
                0,
                "imp "
                    + Imp.version()
                    + "\nresult = 120\nverified: total correctness, 5 conditions proved\n",
                ""));
    Path home = directory.resolve(NAME);
    assertThat(home.resolve("bin/imp.cmd"))
        .content()
        .contains("imp.cli.Main %*\r\n", "%JAVA_HOME:\"=%");
    assertThat(home.resolve("share/man/man1/imp.1"))
        .content()
        .contains(".SS imp verify", "\\-\\-fuel N");
    assertThat(home.resolve("share/bash-completion/completions/imp"))
        .content()
        .contains("_picocli_imp_explore", "--engine");
  }

  @Test
  void theClassArchiveIsMadeInAnyLocaleAndAFailureIsRetriedAfterADay(@TempDir Path temp)
      throws Exception {
    String script =
        """
        directory=$(printf 'caf\\303\\251'); mkdir "$directory"; cd "$directory"
        trap 'rm -rf "$PWD"' EXIT
        tar -xzf "$1"
        unset LC_ALL LC_CTYPE; export LANG=C
        run() {
          "$1/bin/imp" --version > /dev/null
          if [ -s "$1/lib/imp.jsa" ]; then echo made; else echo empty; fi
        }
        run "$2"
        rm -f "$2/lib/imp.jsa"; : > "$2/lib/imp.jsa"; run "$2"
        touch -t 200001010000 "$2/lib/imp.jsa"; run "$2"
        """;
    assertThat(sh(temp, script)).isEqualTo(new Result(0, "made\nempty\nmade\n", ""));
  }

  @Test
  void everyLibraryHasItsNotice() throws Exception {
    try (FileSystem zip = zip();
        Stream<Path> lib = Files.list(zip.getPath(NAME, "lib"))) {
      List<String> jars =
          lib.map(file -> "lib/" + file.getFileName())
              .filter(file -> file.endsWith(".jar") && !file.startsWith("lib/imp-"))
              .toList();
      assertThat(Files.readString(zip.getPath(NAME, "share/doc/imp/THIRD-PARTY-NOTICES.txt")))
          .contains(jars)
          .contains(
              "INRIA, France Telecom",
              "Copyright (c) Microsoft Corporation",
              "The TurnKey Authors",
              "Remko Popma",
              "The JSpecify Authors",
              "Tatu Saloranta",
              "Werner Randelshofer",
              "Raffaello Giulietti",
              "END OF TERMS AND CONDITIONS");
    }
  }

  @Test
  void ourJarsHaveAClassForEachLambda() throws Exception {
    try (FileSystem zip = zip();
        FileSystem jar =
            FileSystems.newFileSystem(
                zip.getPath(NAME, "lib", "imp-cli-" + Imp.version() + ".jar"))) {
      assertThat(jar.getPath("imp/cli/Main$$Lambda0.class")).isNotEmptyFile();
    }
  }

  @Test
  void aJarWithNoNoticeFailsTheBuild(@TempDir Path temp) {
    Path notices = temp.resolve("notices.txt");
    String[] args = {Script.ROOT.toString(), "asm-extras-1.0.jar", notices.toString()};
    assertThatThrownBy(() -> ThirdPartyNotices.main(args))
        .hasMessageContaining("no notice covers asm-extras-1.0.jar");
    assertThat(notices).doesNotExist();
  }

  @Test
  void everyFileAndDirectoryHasAFixedMode(@TempDir Path temp) throws Exception {
    assertThat(sh(temp, "tar -tvzf \"$1\" | cut -c 1-10").out().lines())
        .containsOnly("drwxr-xr-x", "-rw-r--r--", "-rwxr-xr-x")
        .containsOnlyOnce("-rwxr-xr-x");
    try (FileSystem zip = zip();
        Stream<Path> files = Files.walk(zip.getPath(NAME))) {
      for (Path file : files.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .as(file.toString())
            .isEqualTo(
                Files.isDirectory(file) || file.endsWith("bin/imp") ? "rwxr-xr-x" : "rw-r--r--");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "imp-semantics, sources, imp/semantics/run/Engine.java",
    "imp-vm, sources, imp/vm/code/Opcode.java",
    "imp-jit, sources, imp/Imp.java",
    "imp-jit, javadoc, imp.jit/imp/api/ImpProgram.html"
  })
  void theLibraryComesWithItsSourcesAndJavadoc(String module, String kind, String entry)
      throws Exception {
    String jar = "%s/target/%s-%s-%s.jar".formatted(module, module, Imp.version(), kind);
    try (FileSystem zip = FileSystems.newFileSystem(Script.ROOT.resolve(jar))) {
      assertThat(zip.getPath(entry)).isNotEmptyFile();
    }
  }

  /** Runs a script in which {@code $1} is the archive and {@code $2} the directory in it. */
  private static Result sh(Path directory, String script) throws Exception {
    return Result.of(Processes.shell(directory, script, ARCHIVE + ".tar.gz", NAME).start());
  }

  private static FileSystem zip() throws IOException {
    return FileSystems.newFileSystem(
        Path.of(ARCHIVE + ".zip"), Map.of("enablePosixFileAttributes", true));
  }
}
