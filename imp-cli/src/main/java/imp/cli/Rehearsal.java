package imp.cli;

import java.util.List;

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

  private Rehearsal() {}

  /** The one argument names the program. Standard input must hold an integer. */
  public static void main(String[] args) {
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
