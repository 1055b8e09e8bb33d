package imp.cli;

import imp.Imp;
import imp.frontend.parser.Parser;
import imp.opt.passes.Optimiser;
import imp.semantics.run.Outcome;
import imp.vm.machine.Machine;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Runs a program with each of the usual options. The launcher does this once, and puts the classes
 * that were loaded in its class-data archive.
 */
public final class Rehearsal {
  private static final String FUNC =
      """
      let rec upto = %i. %xs. if i = 0 then xs else upto (i - 1) (i, xs);
          rec map = %f. %xs. if zero xs then 0 else (f (fst xs), map f (snd xs));
          rec fold = %f. %a. %xs. if zero xs then a else fold f (f a (fst xs)) (snd xs)
      in fold (%a. %x. a + x) 0 (map (%x. x * n) (upto n 0)), not true
      """;

  /** One class of each. To open the jars for a class that the archive lacks takes 10 ms. */
  private static final List<Class<?>> MODULES_OF_A_RUN =
      List.of(Parser.class, Outcome.class, Optimiser.class, Machine.class, Imp.class, Main.class);

  private Rehearsal() {}

  private static void loadJarOf(Class<?> member) throws IOException, ClassNotFoundException {
    URI location =
        URI.create(member.getProtectionDomain().getCodeSource().getLocation().toString());
    try (JarFile jar = new JarFile(new File(location))) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String path = entry.getName();
        if (path.startsWith("imp/") && path.endsWith(".class")) {
          String name = path.substring(0, path.lastIndexOf('.')).replace('/', '.');
          Class.forName(name, false, member.getClassLoader());
        }
      }
    }
  }

  /** The one argument names the program. Standard input must hold an integer. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    for (Class<?> member : MODULES_OF_A_RUN) {
      loadJarOf(member);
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
}
