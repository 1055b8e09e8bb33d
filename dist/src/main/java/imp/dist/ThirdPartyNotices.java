package imp.dist;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Writes the notices of the libraries in the archive, and fails if a jar has none. */
public final class ThirdPartyNotices {
  private static final String TEXTS = "dist/src/main/notices/";
  private static final String APACHE = TEXTS + "Apache-2.0.txt";
  private static final String RULE = "=".repeat(80);

  /**
   * A library and what its licence asks us to pass on.
   *
   * @param artifacts a pattern for the names of its jars, without the version
   * @param texts files, from the root of the repository
   */
  private record Library(String name, String artifacts, List<String> texts) {
    boolean covers(Path jar) {
      return jar.getFileName().toString().matches("(" + artifacts + ")-[0-9][0-9.]*\\.jar");
    }
  }

  private static final List<Library> LIBRARIES =
      List.of(
          new Library(
              "ASM",
              "asm|asm-analysis|asm-commons|asm-tree|asm-util",
              List.of("imp-jit/src/main/resources/imp/embed/jar/ASM-LICENSE.txt")),
          new Library(
              "Eclipse LSP4J",
              "org.eclipse.lsp4j|org.eclipse.lsp4j.jsonrpc",
              List.of(TEXTS + "lsp4j.txt")),
          new Library("Gson", "gson", List.of(TEXTS + "gson.txt", APACHE)),
          new Library("Jackson", "jackson-core", List.of(TEXTS + "jackson.txt")),
          new Library(
              "JLine",
              "jline-native|jline-reader|jline-terminal|jline-terminal-jni",
              List.of(TEXTS + "jline.txt")),
          new Library("JSpecify", "jspecify", List.of(TEXTS + "jspecify.txt", APACHE)),
          new Library("picocli", "picocli", List.of(TEXTS + "picocli.txt", APACHE)),
          new Library(
              "TurnKey Support Library", "turnkey-support", List.of(TEXTS + "turnkey-support.txt")),
          new Library(
              "Z3 and Z3-TurnKey",
              "z3-turnkey",
              List.of(TEXTS + "z3-turnkey.txt", TEXTS + "z3.txt")));

  private ThirdPartyNotices() {}

  /** Takes the root of the repository, the class path of the archive, and the file to write. */
  public static void main(String[] args) throws IOException {
    List<Path> jars =
        Stream.of(args[1].split(File.pathSeparator, -1))
            .map(Path::of)
            .filter(path -> !Files.isDirectory(path))
            .filter(path -> !path.getFileName().toString().startsWith("imp-"))
            .sorted(Comparator.comparing(Path::getFileName))
            .toList();
    String notices = of(Path.of(args[0]), jars);
    Path file = Path.of(args[2]);
    Files.createDirectories(file.getParent());
    Files.writeString(file, notices);
  }

  private static String of(Path root, List<Path> jars) throws IOException {
    for (Path jar : jars) {
      if (LIBRARIES.stream().noneMatch(library -> library.covers(jar))) {
        throw new IllegalArgumentException(
            "no notice covers " + jar.getFileName() + "; add its library to ThirdPartyNotices");
      }
    }
    StringBuilder text =
        new StringBuilder("imp comes with these libraries, each under its own licence.\n");
    for (Library library : LIBRARIES) {
      List<Path> covered = jars.stream().filter(library::covers).toList();
      if (!covered.isEmpty()) {
        text.append(section(root, library, covered));
      }
    }
    return text.toString();
  }

  private static String section(Path root, Library library, List<Path> jars) throws IOException {
    StringBuilder text = new StringBuilder("\n" + RULE + "\n" + library.name() + "\n");
    jars.forEach(jar -> text.append("lib/").append(jar.getFileName()).append('\n'));
    text.append(RULE).append('\n');
    for (String file : library.texts()) {
      text.append('\n').append(Files.readString(root.resolve(file)));
    }
    for (Path jar : jars) {
      text.append(noticesIn(jar));
    }
    return text.toString();
  }

  /** The licences and notices that a jar carries itself, which change with its version. */
  private static String noticesIn(Path jar) throws IOException {
    StringBuilder text = new StringBuilder();
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> files = Files.list(zip.getPath("META-INF"))) {
      for (Path file : files.sorted().toList()) {
        if (file.toString().matches(".*(LICENSE|NOTICE).*")) {
          text.append("\n--- ").append(file).append(" ---\n\n").append(Files.readString(file));
        }
      }
    }
    return text.toString();
  }
}
