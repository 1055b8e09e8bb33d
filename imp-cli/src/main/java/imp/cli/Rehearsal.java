package imp.cli;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Loads the classes of our own that a run may need, and runs a program with each of the usual
 * options. The launcher does this once, and puts the classes that were loaded in its class-data
 * archive.
 */
public final class Rehearsal {
  private static final String FUNC =
      """
      let rec upto = %i. %xs. if i = 0 then xs else upto (i - 1) (i, xs);
          rec map = %f. %xs. if zero xs then 0 else (f (fst xs), map f (snd xs));
          rec fold = %f. %a. %xs. if zero xs then a else fold f (f a (fst xs)) (snd xs)
      in fold (%a. %x. a + x) 0 (map (%x. x * n) (upto n 0)), not true
      """;

  /** The jars of the modules that a run uses. */
  private static final String JARS = "imp-(frontend|semantics|opt|vm|func|jit|cli)-.*\\.jar";

  private Rehearsal() {}

  /** The one argument names the program. Standard input must hold an integer. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (new File(entry).getName().matches(JARS)) {
        loadAll(entry);
      }
    }
    String file = args[0];
    Main.exitAfter(
        List.of(
            List.of("run", file, "j=1"),
            List.of(
                "run",
                file,
                "j=1e3",
                "--show",
                "j,s",
                "--fuel",
                "1e11",
                "--timeout",
                "99.5",
                "--stats"),
            List.of(
                "run", "-e", "read n; print n; print n * n", "--json", "-O0", "--engine", "interp"),
            List.of("run", "--lang", "func", "-e", FUNC, "n=30000"),
            List.of(
                "run", "-e", "x := 6 * 7", "--engine", "jit", "--seed", "1", "--max-bits", "999")));
  }

  /** A run that needs one class which the archive lacks takes 10 ms to open the jars. */
  private static void loadAll(String file) throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(file)) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String path = entry.getName();
        if (path.startsWith("imp/") && path.endsWith(".class")) {
          String name = path.substring(0, path.lastIndexOf('.')).replace('/', '.');
          Class.forName(name, false, Rehearsal.class.getClassLoader());
        }
      }
    }
  }
}
