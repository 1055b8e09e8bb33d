package imp.cli;

import java.util.List;

/**
 * Runs a program with each of the usual options. The launcher does this once, and puts the classes
 * that were loaded in its class-data archive.
 */
public final class Rehearsal {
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
            List.of(
                "run", "-e", "x := 6 * 7", "--engine", "jit", "--seed", "1", "--max-bits", "999")));
  }
}
